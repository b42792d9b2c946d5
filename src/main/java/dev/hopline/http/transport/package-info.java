/**
 * HTTP mechanics that all routes share: reading bodies and query strings, server-sent events, error
 * replies and the access log. Read {@link dev.hopline.http.transport.Problems} first.
 *
 * <p>Bodies are read up to a size limit, and a URL that is not valid UTF-8 is refused, not
 * repaired. An error is sent as an RFC 9457 problem, or in OpenAI's format on OpenAI's routes. The
 * cause of an unexpected failure goes only to the log, under the request's id.
 */
@NullMarked
package dev.hopline.http.transport;

import org.jspecify.annotations.NullMarked;
