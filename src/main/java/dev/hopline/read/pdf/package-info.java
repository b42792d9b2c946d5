/**
 * Converts PDF to markdown. Read {@link dev.hopline.read.pdf.PdfReader} first. A page's glyphs are
 * gathered into <em>runs</em>, stretches of one line without a wide gap. Running headers are
 * dropped, the runs are put in reading order as <em>lines</em>, and the lines are grouped into
 * <em>blocks</em> ({@link dev.hopline.read.pdf.PageBlock}): paragraphs, list items and tables. A
 * <em>rule</em> is a drawn horizontal or vertical line, and a <em>gutter</em> is the gap between
 * two columns. Distances are measured in ems, the size of the font at hand, with y growing down the
 * page.
 */
@NullMarked
package dev.hopline.read.pdf;

import org.jspecify.annotations.NullMarked;
