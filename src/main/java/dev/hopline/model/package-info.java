/**
 * Embedding, chat and rerank models. Every call that leaves the process goes through an {@link
 * dev.hopline.model.Outbound}, and fails only with an {@link dev.hopline.model.UpstreamException}
 * whose message is safe to show.
 */
@NullMarked
package dev.hopline.model;

import org.jspecify.annotations.NullMarked;
