/**
 * Runs Hopline inside an application or its tests. Start with {@link
 * dev.hopline.embedded.EmbeddedHopline}.
 *
 * <p>It is the whole server, reached over HTTP like any other. Each instance needs its own data
 * folder and port, and takes its settings only from the map that it is given.
 */
@NullMarked
package dev.hopline.embedded;

import org.jspecify.annotations.NullMarked;
