/**
 * Requests to addresses that tenants chose. Every one goes through the {@link
 * dev.hopline.source.fetch.Fetcher}, whose sockets refuse what the {@link
 * dev.hopline.source.fetch.AddressRules} do not permit.
 */
@NullMarked
package dev.hopline.source.fetch;

import org.jspecify.annotations.NullMarked;
