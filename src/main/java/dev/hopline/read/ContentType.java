package dev.hopline.read;

import dev.hopline.core.Internal;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@code Content-Type} header that matter for reading.
 *
 * @param mediaType in lower case; null if absent or so generic that it says nothing
 * @param guessedFrom the guessed charset of the JSON in which the text arrived
 */
@Internal
public record ContentType(
    @Nullable String mediaType, @Nullable String charset, @Nullable String guessedFrom) {

  private static final String GUESSED_FROM = "guessed-from";
  private static final Pattern MEDIA_TYPE =
      Pattern.compile("\\s*+([\\w.+-]{1,40}/[\\w.+-]{1,100})");
  private static final Pattern CHARSET = parameter("charset");
  private static final Pattern GUESS = parameter(GUESSED_FROM);
  private static final Set<String> GENERIC =
      Set.of(
          "application/octet-stream",
          "application/unknown",
          "application/x-download",
          "application/x-www-form-urlencoded",
          "binary/octet-stream");

  /** What {@code file --mime} prints when it cannot tell. */
  private static final Set<String> NO_CHARSET = Set.of("binary", "unknown-8bit");

  public static ContentType parse(@Nullable String header) {
    String lower = header == null ? "" : header.toLowerCase(Locale.ROOT);
    Matcher type = MEDIA_TYPE.matcher(lower);
    String charset = valueOf(CHARSET, lower);
    return new ContentType(
        type.lookingAt() && !GENERIC.contains(type.group(1)) ? type.group(1) : null,
        charset == null || NO_CHARSET.contains(charset) ? null : charset,
        valueOf(GUESS, lower));
  }

  /** The header for text that was decoded on a guess, so that its reader can say so. */
  public static String afterGuess(String header, Charset guess) {
    return header + "; " + GUESSED_FROM + "=" + guess.name();
  }

  private static Pattern parameter(String name) {
    return Pattern.compile(";\\s*+" + name + "\\s*+=\\s*+[\"']?([\\w.:+-]{1,40})");
  }

  private static @Nullable String valueOf(Pattern parameter, String header) {
    Matcher value = parameter.matcher(header);
    return value.find() ? value.group(1) : null;
  }
}
