/**
 * Notion as a source. It walks down from the roots and never uses search, which lags and may leave
 * pages out. A page or database row is one document, whose key is its id without dashes. Read
 * {@link dev.hopline.source.notion.NotionSync} first.
 *
 * <p>{@link dev.hopline.source.notion.NotionPublisher} goes the other way, and writes documents as
 * pages. It changes only pages that it created, and a sync never reads those.
 */
@NullMarked
package dev.hopline.source.notion;

import org.jspecify.annotations.NullMarked;
