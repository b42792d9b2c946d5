/**
 * Runs Hopline inside an application or its tests. See {@link
 * dev.hopline.embedded.EmbeddedHopline}.
 */
@NullMarked
package dev.hopline.embedded;

import org.jspecify.annotations.NullMarked;
