package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a passage stands in a presentation, a spreadsheet, an archive or a mail.
 *
 * @param file the member of an archive, or the attachment of a mail
 */
public record Location(
    @Nullable String file, @Nullable Integer slide, @Nullable String sheet, List<Integer> rows) {}
