package dev.hopline.read.ocr;

import dev.hopline.core.Internal;

/** Says that a file needs OCR, which this reader leaves to workers that may be kept for long. */
@Internal
public final class OcrDeferredException extends RuntimeException {
  private static final long serialVersionUID = 1;

  OcrDeferredException() {
    super("The file needs OCR");
  }
}
