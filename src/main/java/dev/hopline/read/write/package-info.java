/**
 * Helpers with which the readers write markdown. Read {@link dev.hopline.read.write.Blocks} first;
 * it joins <em>blocks</em> such as paragraphs, list items and tables. A document's own text goes
 * through {@link dev.hopline.read.write.Escapes}, so that it is not read as markup.
 */
@NullMarked
package dev.hopline.read.write;

import org.jspecify.annotations.NullMarked;
