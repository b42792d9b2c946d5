/**
 * Clients for the three kinds of model: an {@link dev.hopline.model.Embedder} makes vectors, {@link
 * dev.hopline.model.Chat} writes text, and a {@link dev.hopline.model.Reranker} scores passages.
 * Read {@code Embedder} first, then {@link dev.hopline.model.Outbound}. All three are safe to share
 * between threads.
 *
 * <p>Every request to a model service goes through an {@code Outbound}, which limits concurrency
 * and retries. A failed call throws an {@link dev.hopline.model.UpstreamException}, whose message
 * holds no API key; a cancelled or interrupted one throws a {@code CancellationException}. Queries
 * and answers have concurrency limits apart from those of background work, so they do not queue
 * behind an import.
 */
@NullMarked
package dev.hopline.model;

import org.jspecify.annotations.NullMarked;
