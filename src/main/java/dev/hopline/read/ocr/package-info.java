/**
 * Text recognition in pictures, by the Tesseract program. {@link dev.hopline.read.ocr.Ocr} runs it.
 */
@NullMarked
package dev.hopline.read.ocr;

import org.jspecify.annotations.NullMarked;
