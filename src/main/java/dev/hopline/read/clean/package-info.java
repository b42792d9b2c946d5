/**
 * The debris that scraping leaves in markdown. A document is cut into <em>stretches</em> of code or
 * text, and each stretch of text is content or one kind of <em>noise</em>. The cleaner removes the
 * noise, and the readiness score weighs it.
 */
@NullMarked
package dev.hopline.read.clean;

import org.jspecify.annotations.NullMarked;
