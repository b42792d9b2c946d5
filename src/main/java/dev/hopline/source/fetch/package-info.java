/**
 * The HTTP client for URLs that tenants chose, with protection against server-side request forgery.
 * Read {@link dev.hopline.source.fetch.Fetcher} first.
 *
 * <p>Every such request goes through it. Its sockets check the resolved IP address against the
 * {@link dev.hopline.source.fetch.AddressRules} as they connect, and every reply is limited in size
 * and time.
 */
@NullMarked
package dev.hopline.source.fetch;

import org.jspecify.annotations.NullMarked;
