package dev.hopline.read.ocr;

import dev.hopline.core.Internal;

/**
 * Signals that a file needs OCR, and must be passed to the workers that are reserved for that slow
 * work.
 */
@Internal
public final class OcrDeferredException extends RuntimeException {
  private static final long serialVersionUID = 1;

  OcrDeferredException() {
    super("The file needs OCR");
  }
}
