/**
 * Splits markdown into chunks. Read {@link dev.hopline.chunk.Chunker} first. The commonmark tree is
 * flattened to <em>blocks</em> (a paragraph, a code block, a table row), each in a
 * <em>section</em>. A block is one <em>piece</em>, or several if it exceeds the token budget. A
 * <em>break point</em> is the boundary between two pieces, and its {@link
 * dev.hopline.chunk.BreakScore} says how good a place it is to end a chunk. Pieces are merged
 * across the lowest-scoring break points first, for as long as they fit. Each resulting
 * <em>run</em> of pieces becomes a {@link dev.hopline.core.Passage}.
 *
 * <p>Where a chunk ends depends on the text nearby and not on its distance from the document's
 * start, so an edit leaves distant chunks as they were. Only very large documents, which are parsed
 * and packed in batches, can depart from this.
 */
@NullMarked
package dev.hopline.chunk;

import org.jspecify.annotations.NullMarked;
