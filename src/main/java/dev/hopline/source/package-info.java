/**
 * Connectors that keep a tenant's documents in step with an outside system. A source is a named
 * configuration: a list of URLs, a sitemap, a feed, Notion pages or a CMS's webhook. A sync is a
 * job that polls a source and queues a task for each changed document; an event is one change that
 * a CMS pushes. Notifications, digests and publishing send the changes on. Read {@link
 * dev.hopline.source.Sources} first, then {@link dev.hopline.source.SyncStage}.
 *
 * <p>Documents go through the same ingestion pipeline as uploads. A document is deleted only on
 * evidence that it is gone, never because a request failed. Secrets are encrypted before they are
 * stored, and no reply holds one that a caller gave.
 */
@NullMarked
package dev.hopline.source;

import org.jspecify.annotations.NullMarked;
