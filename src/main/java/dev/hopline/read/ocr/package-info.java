/**
 * Optical character recognition by the external Tesseract program. Read {@link
 * dev.hopline.read.ocr.Ocr} first. Each picture is piped to a process of its own, which an
 * interrupt kills. A <em>deferring</em> {@code Ocr} throws {@link
 * dev.hopline.read.ocr.OcrDeferredException} instead, so that the document can be passed to the OCR
 * workers.
 */
@NullMarked
package dev.hopline.read.ocr;

import org.jspecify.annotations.NullMarked;
