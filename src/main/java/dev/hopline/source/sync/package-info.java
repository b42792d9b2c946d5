/**
 * Change detection, shared by all types of source. Read {@link dev.hopline.source.sync.Sync} first.
 * A connector reports a {@link dev.hopline.source.sync.SyncOutcome} for each document, and the sync
 * queues, keeps or deletes the document accordingly.
 *
 * <p>A key names a document within its source; its id is the source's name, a slash and the key. A
 * note is JSON that a connector keeps from one sync to the next, such as an ETag. Change is judged
 * on the extracted text, title, URL and metadata, not on the raw bytes.
 */
@NullMarked
package dev.hopline.source.sync;

import org.jspecify.annotations.NullMarked;
