/**
 * Each tenant's Lucene index: text, filter fields, the graph's adjacency and vectors.
 *
 * <p>An index is a cache. It follows the tenant's change log, is caught up before every read, and
 * is rebuilt when lost or corrupt. A read borrows one {@link dev.hopline.index.Snapshot} for all
 * its stages. Within a snapshot a chunk is known by its <em>slot</em>, a number that means nothing
 * outside it.
 */
@NullMarked
package dev.hopline.index;

import org.jspecify.annotations.NullMarked;
