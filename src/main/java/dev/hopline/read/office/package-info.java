/**
 * Readers for Word 97, RTF, PowerPoint and OpenDocument files, and helpers that the Office formats
 * share. The readers build a small HTML tree, which the {@code html} package turns into markdown.
 * Read {@link dev.hopline.read.office.HtmlBuilder} first, and {@link
 * dev.hopline.read.office.OfficePackage} for the size limits on zipped Office files.
 */
@NullMarked
package dev.hopline.read.office;

import org.jspecify.annotations.NullMarked;
