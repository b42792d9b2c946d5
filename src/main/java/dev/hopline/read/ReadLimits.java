package dev.hopline.read;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import java.util.Locale;

/** The limits that the readers of several formats share. */
@Internal
public final class ReadLimits {
  /**
   * The limit on the markdown from a packed file. Chunking it takes about eight times the memory.
   */
  public static final int TEXT_CHARS = 32_000_000;

  /**
   * The limit on XML that is parsed into a tree, which takes five to ten times its size in memory.
   */
  public static final int TREE_MEGABYTES = 32;

  /** The limit on all that is unpacked from one file and read as a stream. */
  public static final int UNPACKED_MEGABYTES = 1_024;

  private ReadLimits() {}

  /** Refuses a file that has more of something than the limit. */
  public static void check(long count, long limit, String what) {
    if (count > limit) {
      throw HoplineException.unreadable(
          String.format(
              Locale.ROOT, "The file has more than the limit of %,d %s. Split it.", limit, what));
    }
  }

  public static void checkText(long characters) {
    check(characters, TEXT_CHARS, "characters of text");
  }
}
