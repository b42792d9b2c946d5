/**
 * Webhook formats. {@link dev.hopline.source.webhook.Signatures} verifies incoming events and signs
 * outgoing notifications. {@link dev.hopline.source.webhook.CmsEvent}, the class to read first,
 * turns an event's JSON into a document or a deletion, using the source's {@link
 * dev.hopline.source.webhook.FieldMapping}.
 *
 * <p>Nothing here uses the store or the network. {@code EventReceiver} parses an event only after
 * its signature has been verified.
 */
@NullMarked
package dev.hopline.source.webhook;

import org.jspecify.annotations.NullMarked;
