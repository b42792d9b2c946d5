/**
 * Runs a page's JavaScript in headless Chromium. Read {@link dev.hopline.source.render.Renderer}
 * first.
 *
 * <p>The browser can reach no address by itself. Each request of the page is paused and made by our
 * own {@code Fetcher}, so the address rules and the limits on size and time apply to it, and
 * whatever cannot be paused, such as a WebSocket, fails. Each page gets a browser process of its
 * own, so no cookie or crash passes from one page to another.
 */
@NullMarked
package dev.hopline.source.render;

import org.jspecify.annotations.NullMarked;
