/**
 * The ingestion pipeline, from accepted uploads to searchable documents. Read {@link
 * dev.hopline.ingest.Ingestion} first, which stores work as jobs, and then {@link
 * dev.hopline.ingest.IndexStage}.
 *
 * <p>{@link dev.hopline.ingest.Workers} lease tasks from the queues, called <em>lanes</em>. Each
 * lane has a worker pool, called a <em>crew</em>, that runs a <em>stage</em>. {@code IndexStage}
 * reads, chunks, extracts by rules, embeds and publishes; with a chat model, {@link
 * dev.hopline.ingest.ExtractStage} then adds its facts. A task may run again after a crash, but
 * only the holder of its lease can publish. A document's own failure ends its task and leaves its
 * earlier revision as it was. A failure of the server, such as a full disk, leaves the task to be
 * run again.
 */
@NullMarked
package dev.hopline.ingest;

import org.jspecify.annotations.NullMarked;
