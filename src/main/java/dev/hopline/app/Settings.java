package dev.hopline.app;

import dev.hopline.core.HoplineException;
import dev.hopline.read.ocr.Ocr;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Parses and validates the values of settings. An invalid one is refused with a message that names
 * it.
 */
public final class Settings {
  private final Map<String, String> values;

  /** Takes values by environment variable. An empty value counts as unset. */
  public Settings(Map<String, String> values) {
    this.values = Map.copyOf(values);
  }

  public boolean isSet(Setting setting) {
    return !values.getOrDefault(setting.name(), "").isBlank();
  }

  public Optional<String> optional(Setting setting) {
    String given = values.getOrDefault(setting.name(), "").strip();
    if (setting.isKey() && !given.matches("[!-~]*")) {
      throw HoplineException.invalid(setting + " must be ASCII without spaces.");
    }
    return given.isEmpty() ? Optional.ofNullable(setting.defaultValue()) : Optional.of(given);
  }

  public String text(Setting setting) {
    return optional(setting).orElseThrow(() -> HoplineException.invalid(setting + " must be set."));
  }

  /** The value without trimming, or an empty string if it is unset. */
  String verbatim(Setting setting) {
    return isSet(setting) ? values.getOrDefault(setting.name(), "") : "";
  }

  boolean isTrue(Setting setting) {
    String text = text(setting).toLowerCase(Locale.ROOT);
    if (!text.equals("true") && !text.equals("false")) {
      throw bad(setting, "true or false");
    }
    return text.equals("true");
  }

  public long number(Setting setting, long min, long max) {
    String text = text(setting);
    if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
      throw bad(setting, "a whole number from " + min + " to " + max);
    }
    return Long.parseLong(text);
  }

  int count(Setting setting, int max) {
    return (int) number(setting, 1, max);
  }

  @Nullable Integer optionalCount(Setting setting, int max) {
    return isSet(setting) ? count(setting, max) : null;
  }

  Duration seconds(Setting setting) {
    return Duration.ofSeconds(number(setting, 1, Duration.ofDays(1).toSeconds()));
  }

  public <E extends Enum<E>> E choice(Setting setting, Class<E> type) {
    List<String> names =
        Arrays.stream(type.getEnumConstants())
            .map(constant -> constant.name().toLowerCase(Locale.ROOT))
            .toList();
    int index = names.indexOf(text(setting).toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw bad(setting, "one of " + String.join(", ", names));
    }
    return type.getEnumConstants()[index];
  }

  /** An http or https URL without a trailing slash. It may hold a secret, so is never quoted. */
  String url(Setting setting) {
    String url = urlWithQuery(setting);
    if (url.contains("?")) {
      throw HoplineException.invalid(setting + " must be a URL without a query (?).");
    }
    return url;
  }

  /** Like {@link #url}, but a query may follow the path. */
  String urlWithQuery(Setting setting) {
    String url = text(setting).replaceFirst("^([^?]*?)/+(?=\\?|$)", "$1");
    if (!url.matches("(?is)https?://.*")) {
      throw HoplineException.invalid(
          setting + " must be a URL that starts with http:// or https://.");
    }
    if (!url.matches("(?i)https?://[^\\s/?#:][^\\s#]*") || HttpUrl.parse(url) == null) {
      throw HoplineException.invalid(
          setting + " must be a URL with a valid host and port, and without spaces or a #.");
    }
    return url;
  }

  /** Origins such as "https://app.example", or "*". */
  List<String> origins(Setting setting) {
    List<String> origins =
        optional(setting).map(text -> List.of(text.split("\\s*,\\s*"))).orElse(List.of());
    if (!origins.stream().allMatch(origin -> origin.matches("\\*|https?://[\\w.-]+(:\\d+)?"))) {
      throw bad(setting, "origins such as https://app.example, without a path");
    }
    return origins;
  }

  Ocr ocr() {
    String languages = text(Setting.HOPLINE_OCR_LANGUAGES).replaceAll("\\s*[,+ ]\\s*", "+");
    if (!languages.matches("\\w[\\w/+]*")) {
      throw bad(Setting.HOPLINE_OCR_LANGUAGES, "codes such as eng or eng+deu");
    }
    return new Ocr(
        text(Setting.HOPLINE_TESSERACT), languages, seconds(Setting.HOPLINE_OCR_TIMEOUT), false);
  }

  HoplineException bad(Setting setting, String expected) {
    return HoplineException.invalid(
        String.format(
            "%s (%s) must be %s, not \"%s\".", setting, setting.flag(), expected, text(setting)));
  }
}
