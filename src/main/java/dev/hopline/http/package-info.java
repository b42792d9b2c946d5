/**
 * The HTTP API. Every route is a row of one table, {@link dev.hopline.http.Route}, that names who
 * may call it; the {@link dev.hopline.http.Gate} checks that before a handler runs, and hands the
 * handler the one tenant it may touch.
 */
@NullMarked
package dev.hopline.http;

import org.jspecify.annotations.NullMarked;
