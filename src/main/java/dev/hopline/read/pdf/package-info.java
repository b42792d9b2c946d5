/**
 * PDF to markdown. A page's glyphs are gathered into <em>runs</em>, stretches of one line without a
 * wide gap. Running headers are dropped, the runs are put in reading order as <em>lines</em>, and
 * the lines are grouped into <em>parts</em>: paragraphs, list items and tables. Distances are
 * measured in ems, the size of the font at hand, with y growing down the page.
 */
@NullMarked
package dev.hopline.read.pdf;

import org.jspecify.annotations.NullMarked;
