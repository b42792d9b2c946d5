/**
 * From accepted uploads to searchable documents.
 *
 * <p>{@link dev.hopline.ingest.Ingestion} stores what is accepted. Workers lease it and run {@link
 * dev.hopline.ingest.IndexStage} (read, chunk, extract by rules, embed, publish) and then, if there
 * is a chat model, {@link dev.hopline.ingest.ExtractStage}. A failure ends one document's task and
 * leaves its earlier revision as it was.
 */
@NullMarked
package dev.hopline.ingest;

import org.jspecify.annotations.NullMarked;
