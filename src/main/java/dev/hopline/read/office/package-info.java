/**
 * Word 97, RTF, PowerPoint and OpenDocument files, and what the Office formats share. Each reader
 * builds a small HTML tree in an {@link dev.hopline.read.office.HtmlBuilder}, which the HTML writer
 * turns into markdown.
 */
@NullMarked
package dev.hopline.read.office;

import org.jspecify.annotations.NullMarked;
