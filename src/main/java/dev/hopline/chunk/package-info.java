/**
 * Markdown to chunks. The commonmark tree is flattened to <em>blocks</em> (a paragraph, a code
 * block, a table row), each in a <em>section</em>. A block is one <em>piece</em>, or several if it
 * exceeds the token budget. Between two pieces lies a <em>seam</em>; pieces are joined across the
 * least important seams first, for as long as they fit, and each run becomes a {@link
 * dev.hopline.core.Passage}.
 *
 * <p>Where a chunk ends depends on the text nearby, never on its distance from the document's
 * start, so an edit leaves distant chunks as they were.
 */
@NullMarked
package dev.hopline.chunk;

import org.jspecify.annotations.NullMarked;
