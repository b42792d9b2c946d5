package dev.hopline.read.ocr;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.read.ReadLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/**
 * Recognises text with Tesseract, one process a picture. Pictures and text pass through pipes, and
 * never touch the disk.
 *
 * @param command a program's name or path, or "off"
 * @param languages Tesseract's codes joined by plus signs, such as "eng+deu"
 * @param timeLimit for one document
 * @param deferred whether to throw {@link OcrDeferredException} in place of recognising
 */
@Internal
public record Ocr(String command, String languages, Duration timeLimit, boolean deferred) {
  public static final Ocr OFF = new Ocr("off", "eng", Duration.ZERO, false);

  /** An A3 page at 600 dots an inch has 70 million. */
  public static final long MAX_PIXELS = 100_000_000;

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]{3}");

  public Ocr deferring() {
    return new Ocr(command, languages, timeLimit, true);
  }

  /** Looked up each time, so that Tesseract can be installed while the server runs. */
  public boolean isAvailable() {
    return !command.equals("off") && Programs.find(command).isPresent();
  }

  /** How to get OCR, for the end of an error or a warning. */
  public String remedy() {
    return "Install Tesseract on the server (on Debian: apt-get install tesseract-ocr), and let"
        + " HOPLINE_TESSERACT name it if it is not on the PATH.";
  }

  /** The text of a picture file, with a form feed between the pages of a TIFF. */
  public String textOfPicture(byte[] picture) {
    checkPixels(picture);
    return start().textOf(picture);
  }

  /** Checks the languages, and gives what recognises one document's pages. */
  public Recogniser start() {
    if (deferred) {
      throw new OcrDeferredException();
    }
    String program =
        Programs.find(command).orElseThrow(() -> HoplineException.unreadable(remedy()));
    List<String> installed =
        Programs.run(List.of(program, "--list-langs"), new byte[0])
            .orElse("")
            .lines()
            .map(String::strip)
            .toList();
    for (String language : languages.split("\\+", -1)) {
      if (!installed.contains(language)) {
        throw HoplineException.unreadable(
            String.format(
                "Tesseract lacks the language \"%s\", which HOPLINE_OCR_LANGUAGES names. Install it on"
                    + " the server (on Debian: apt-get install tesseract-ocr-%s).",
                language, language.replace('_', '-')));
      }
    }
    List<String> arguments = new ArrayList<>();
    // Searches must not wait for the processor while a scan is read.
    Programs.find("nice").ifPresent(arguments::add);
    // Mode 1 also turns pages that were scanned sideways, but needs data of its own.
    String mode = installed.contains("osd") ? "1" : "3";
    arguments.addAll(List.of(program, "stdin", "stdout", "-l", languages, "--psm", mode));
    return new Recogniser(arguments);
  }

  /** Tesseract with its arguments. */
  @Internal
  public record Recogniser(List<String> arguments) {
    /** Empty if the picture holds no word. An interrupt ends the process. */
    public String textOf(byte[] picture) {
      String text =
          Programs.run(arguments, picture)
              .orElseThrow(
                  () ->
                      HoplineException.unreadable(
                          "Tesseract could not read the picture, which may be damaged."));
      return WORD.matcher(text).find() ? text.strip() : "";
    }
  }

  public static void checkPixels(long width, long height) {
    ReadLimits.check(width * height, MAX_PIXELS, "pixels in one picture");
  }

  /** Java has no reader for WebP, but that format cannot be much larger than the limit. */
  private static void checkPixels(byte[] picture) {
    try (ImageInputStream stream =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(picture))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (readers.hasNext()) {
        ImageReader reader = readers.next();
        try {
          reader.setInput(stream);
          checkPixels(reader.getWidth(0), reader.getHeight(0));
        } finally {
          reader.dispose();
        }
      }
    } catch (IOException e) {
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT, "The picture is damaged or cut short.", e);
    }
  }
}
