/**
 * Bytes to characters. An {@link dev.hopline.read.text.Encoding} is known when the bytes mark it,
 * are valid UTF-8 or fit what was declared; otherwise it is a guess, and a warning says so.
 */
@NullMarked
package dev.hopline.read.text;

import org.jspecify.annotations.NullMarked;
