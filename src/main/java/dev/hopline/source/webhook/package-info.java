/** Signed events: checking those of a CMS and reading them, and signing Hopline's own. */
@NullMarked
package dev.hopline.source.webhook;

import org.jspecify.annotations.NullMarked;
