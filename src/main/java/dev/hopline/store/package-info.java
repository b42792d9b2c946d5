/**
 * The system of record, in SQLite or PostgreSQL. Read {@link dev.hopline.store.TenantStore} first:
 * it is the <em>handle</em> through which one tenant's rows are read and written. {@link
 * dev.hopline.store.Store} opens handles and offers what spans tenants.
 *
 * <p>Accepted work is a <em>job</em> with one <em>task</em> a document. Tasks wait in queues called
 * <em>lanes</em>, and a worker holds them under a <em>lease</em>. To <em>publish</em> is to replace
 * a document's <em>revision</em> and append to the tenant's <em>change log</em> in one transaction.
 * Lucene indexes and <em>mirrors</em>, the replicas in a remote vector index, are derived from that
 * log. The history that users see is separate: {@link dev.hopline.store.Changes}.
 *
 * <p>A write through a handle first locks the tenant's row, so such writes commit in the order of
 * their log entries, on any number of nodes. Replication state and the purging of old or deleted
 * rows are written without that lock. A write is committed when its method returns, unless the
 * method runs inside the caller's transaction, as those of {@link dev.hopline.store.TaskWriter} do.
 */
@NullMarked
package dev.hopline.store;

import org.jspecify.annotations.NullMarked;
