/**
 * Web connectors. {@link dev.hopline.source.web.PageSync}, the class to read first, syncs a list of
 * URLs or a sitemap; {@link dev.hopline.source.web.FeedSync} syncs a feed. Pages are fetched with a
 * rate limit, and only where robots.txt allows.
 *
 * <p>Much of the code detects soft errors, also called stand-ins: error notices, sign-in forms and
 * bot checks that a site serves with status 200 in place of a page. One that is detected never
 * replaces the stored version. A page's name is its title and first heading, and its frame is the
 * site's template around the content. Format 5 is the database format of release 0.1.0, whose notes
 * are still read. Stateful objects belong to one sync and its thread.
 */
@NullMarked
package dev.hopline.source.web;

import org.jspecify.annotations.NullMarked;
