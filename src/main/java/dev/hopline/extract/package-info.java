/**
 * Entity and relation extraction. A <em>mention</em> says that a chunk names an entity, and a
 * <em>fact</em> is a subject, predicate and object that a chunk states. They come from rules
 * ({@link dev.hopline.extract.RuleExtractor}, the class to read first), from a chat model ({@link
 * dev.hopline.extract.ModelExtractor}) or from the caller ({@link
 * dev.hopline.extract.CallerStatements}). The rules read <em>fields</em>, which are lines such as
 * {@code Owner: Ada}, and tables, front matter and English sentences. A <em>topic</em> is what a
 * field or pronoun refers to: the thing that a heading names, or else the <em>page</em>, the
 * subject of the whole document.
 *
 * <p>Every mention and fact belongs to one chunk. Nothing here looks beyond that chunk's document,
 * so the graph does not depend on the order in which documents arrive.
 */
@NullMarked
package dev.hopline.extract;

import org.jspecify.annotations.NullMarked;
