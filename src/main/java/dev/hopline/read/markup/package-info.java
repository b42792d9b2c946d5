/**
 * Readers for reStructuredText, AsciiDoc, Jupyter notebooks and source code. The reference parsers
 * of the first two need Python and Ruby, so their common constructs are parsed here into an HTML
 * tree, which is then written as markdown. Read {@link dev.hopline.read.markup.RstReader} or {@link
 * dev.hopline.read.markup.AsciiDocReader} first. No other file is included, and no code is run.
 */
@NullMarked
package dev.hopline.read.markup;

import org.jspecify.annotations.NullMarked;
