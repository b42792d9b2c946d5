/**
 * Each tenant's Lucene index: text, filter fields, the graph's adjacency and vectors. Read {@link
 * dev.hopline.index.Indexes} first, then {@link dev.hopline.index.Snapshot}.
 *
 * <p>An index is derived data, with one Lucene document a chunk. It follows the tenant's change log
 * and is rebuilt from the database when lost or corrupt. Before a read it catches up with every
 * change that the caller's {@code TenantStore} has seen. A read borrows one <em>snapshot</em> for
 * all its stages, which holds only whole revisions and only chunks in the caller's scope. Within a
 * snapshot a chunk is known by its <em>slot</em>, Lucene's document number, which means nothing
 * outside that snapshot.
 */
@NullMarked
package dev.hopline.index;

import org.jspecify.annotations.NullMarked;
