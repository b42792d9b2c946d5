/**
 * The Java client. Start with {@link dev.hopline.client.HoplineClient}, which gives a {@link
 * dev.hopline.client.TenantClient} for each customer.
 *
 * <p>Requests such as {@link dev.hopline.client.Question} are immutable, and each of their methods
 * returns a changed copy. Every failure is a {@link dev.hopline.client.HoplineClientException}.
 * This package depends on nothing of the server.
 */
@NullMarked
package dev.hopline.client;

import org.jspecify.annotations.NullMarked;
