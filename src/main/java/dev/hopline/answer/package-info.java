/**
 * Turns hits and facts into a numbered context and a cited answer. A <em>marker</em> such as {@code
 * [1]} reaches the caller only if it names a passage of that context, and every citation's quote
 * occurs verbatim in its chunk.
 */
@NullMarked
package dev.hopline.answer;

import org.jspecify.annotations.NullMarked;
