package dev.hopline.read;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@code Content-Type} header that matter for reading.
 *
 * @param mediaType in lower case; null if absent or so generic that it says nothing
 */
record ContentType(@Nullable String mediaType, @Nullable String charset) {
  private static final Pattern MEDIA_TYPE =
      Pattern.compile("\\s*+([\\w.+-]{1,40}/[\\w.+-]{1,100})");
  private static final Pattern CHARSET =
      Pattern.compile(";\\s*+charset\\s*+=\\s*+[\"']?([\\w.:+-]{1,40})");
  private static final Set<String> GENERIC =
      Set.of(
          "application/octet-stream",
          "application/unknown",
          "application/x-download",
          "application/x-www-form-urlencoded",
          "binary/octet-stream");

  static ContentType parse(@Nullable String header) {
    String lower = header == null ? "" : header.toLowerCase(Locale.ROOT);
    Matcher type = MEDIA_TYPE.matcher(lower);
    Matcher charset = CHARSET.matcher(lower);
    return new ContentType(
        type.lookingAt() && !GENERIC.contains(type.group(1)) ? type.group(1) : null,
        charset.find() ? charset.group(1) : null);
  }
}
