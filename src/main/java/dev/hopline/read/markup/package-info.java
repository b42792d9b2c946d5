/**
 * What developers write besides markdown: reStructuredText, AsciiDoc, notebooks and source code.
 * The reference parsers of the first two need Python and Ruby, so their common constructs are read
 * here.
 */
@NullMarked
package dev.hopline.read.markup;

import org.jspecify.annotations.NullMarked;
