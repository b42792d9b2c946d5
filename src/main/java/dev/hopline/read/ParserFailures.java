package dev.hopline.read;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.read.ocr.OcrDeferredException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.poi.EncryptedDocumentException;

/** Turns whatever a library throws at a bad file into an error that a user can act on. */
@Internal
public final class ParserFailures {
  private ParserFailures() {}

  /**
   * Runs the parser. The libraries' own messages are not passed on, because they quote the file.
   */
  public static <T> T explained(String format, Callable<T> parser) {
    try {
      return parser.call();
    } catch (HoplineException | CancellationException | OcrDeferredException e) {
      throw e;
    } catch (EncryptedDocumentException e) {
      throw needsPassword(format);
    } catch (Exception | StackOverflowError e) {
      throw new HoplineException(
          Problem.UNREADABLE_DOCUMENT,
          "The file is not valid "
              + format
              + ", or is damaged or cut short. Save it again, and send that.",
          e);
    }
  }

  public static HoplineException needsPassword(String format) {
    return HoplineException.unreadable(
        "The "
            + format
            + " file is protected by a password. Save a copy without one, and send that.");
  }
}
