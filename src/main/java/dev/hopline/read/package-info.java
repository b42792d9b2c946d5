/**
 * Bytes to clean markdown. Whatever its <em>format</em>, a document leaves here as a {@link
 * dev.hopline.read.ReadDocument}, so nothing downstream knows formats. What cannot be read is an
 * error that names the cause; what can be read in part is a warning.
 */
@NullMarked
package dev.hopline.read;

import org.jspecify.annotations.NullMarked;
