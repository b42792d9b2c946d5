/**
 * The markdown of site generators, rewritten as CommonMark. Code stays as written, and a document
 * that uses none of it stays the same to the character.
 */
@NullMarked
package dev.hopline.read.dialect;

import org.jspecify.annotations.NullMarked;
