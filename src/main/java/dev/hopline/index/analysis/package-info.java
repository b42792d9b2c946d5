/**
 * Turns text into search terms. Read {@link dev.hopline.index.analysis.Word} first, then {@link
 * dev.hopline.index.analysis.Language}.
 *
 * <p>Text is split into <em>words</em> in the same way in every language. A word becomes a
 * <em>term</em> through the Lucene analyser of the text's language, and except in English the term
 * carries that language's code, so stems of different languages never collide. A query is too short
 * to reveal its language, so each of its words is looked up in all the languages that the tenant
 * has.
 */
@NullMarked
package dev.hopline.index.analysis;

import org.jspecify.annotations.NullMarked;
