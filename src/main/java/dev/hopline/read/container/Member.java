package dev.hopline.read.container;

import dev.hopline.core.Internal;
import org.jspecify.annotations.Nullable;

/** A file inside an archive or a mail. Its name is only ever text, and never a path on disk. */
@Internal
public record Member(String name, byte[] bytes, @Nullable String contentType) {}
