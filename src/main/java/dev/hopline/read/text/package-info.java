/**
 * Charset detection and decoding. Read {@link dev.hopline.read.text.TextDecoder} first. An {@link
 * dev.hopline.read.text.Encoding} is known when the bytes have a byte-order mark, are valid UTF-8
 * or fit the declared charset; otherwise it is a guess, and a warning says so. <em>Clean</em> text
 * is in NFC, with LF line ends and without stray control characters.
 */
@NullMarked
package dev.hopline.read.text;

import org.jspecify.annotations.NullMarked;
