package dev.hopline.index;

import dev.hopline.core.Internal;

/** A chunk's slot with its score. */
@Internal
public record Scored(int slot, float score) {}
