package dev.hopline.core;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fixed limits of the API. */
@Internal
public final class Limits {
  public static final int FILE_BYTES = 50 << 20;
  public static final int REQUEST_BYTES = 100 << 20;
  public static final int BATCH_DOCUMENTS = 1_000;
  public static final int DOCUMENT_ID_CHARS = 1_000;
  public static final int TITLE_CHARS = 1_000;
  public static final int URL_CHARS = 4_000;
  public static final int METADATA_BYTES = 16 << 10;
  public static final int NAME_CHARS = 500;
  public static final int QUERY_CHARS = 8_000;
  public static final int TOP_K = 200;
  public static final int HOPS = 3;
  public static final int FILTER_DEPTH = 16;
  public static final int FILTER_CONDITIONS = 200;
  public static final int FILTER_LIST_VALUES = 10_000;

  private Limits() {}

  /** Refuses a count above its limit, naming both. */
  public static void check(String what, long count, long limit) {
    if (count > limit) {
      throw new HoplineException(
          Problem.LIMIT_EXCEEDED,
          String.format(Locale.ROOT, "%s is %,d, but the limit is %,d.", what, count, limit));
    }
  }

  /** Refuses a text with more characters than its limit. */
  public static void checkLength(String field, @Nullable String text, int limit) {
    if (text != null) {
      check("The length of " + field, text.codePointCount(0, text.length()), limit);
    }
  }
}
