/**
 * Retrieval: finds and ranks the chunks that answer a query. Read {@link
 * dev.hopline.search.Searcher} first, then {@link dev.hopline.search.GraphRanking} and {@link
 * dev.hopline.search.Signal}.
 *
 * <p>Vector search and BM25 fill the candidate <em>pool</em>. A <em>seed</em> is a chunk that is
 * scored by its own match with the query. A <em>link</em> leads from one chunk to another through a
 * shared entity or a markdown link, and following one is a <em>hop</em>. A <em>chain</em> is a seed
 * and the chunks reached from it by zero or more hops. Its <em>points</em> are a weighted sum of
 * <em>signals</em>, which are ranking features. A <em>hit</em> is a returned chunk with a score
 * from 0 to 1, and a <em>bridge</em> is a chunk that led to a hit without being one. A <em>hub</em>
 * is an entity that is too common to link chunks by mention alone. A <em>slot</em> is a chunk's
 * number in one index snapshot, and means nothing outside it. A <em>share</em> of the question is a
 * fraction of its terms, by weight.
 *
 * <p>No chat model is called, all stages of a search read one snapshot, and ties are broken by
 * content and not by the order of ingestion. A {@code Searcher} is shared between threads; the
 * objects that it makes for one search are not.
 */
@NullMarked
package dev.hopline.search;

import org.jspecify.annotations.NullMarked;
