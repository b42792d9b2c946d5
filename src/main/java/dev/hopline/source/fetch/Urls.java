package dev.hopline.source.fetch;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Parses and normalises URLs from callers and from fetched pages. */
@Internal
public final class Urls {
  private Urls() {}

  /** Reads an address that a caller gave; {@code field} names it in errors. */
  public static HttpUrl checked(String field, String text) {
    Limits.checkLength(field, text, Limits.URL_CHARS);
    HttpUrl url = HttpUrl.parse(text);
    if (url == null) {
      throw HoplineException.invalid(
          field + " must be a URL that starts with http:// or https://.");
    }
    if (!url.username().isEmpty() || !url.password().isEmpty()) {
      throw HoplineException.invalid(
          field + " must not hold a user name or password, since it is stored and shown as it is.");
    }
    return url;
  }

  /** Where a link leads, unless that is no web address. */
  public static Optional<HttpUrl> resolve(HttpUrl base, @Nullable String link) {
    return Optional.ofNullable(link)
        .filter(text -> !text.isBlank())
        .map(base::resolve)
        .map(url -> url.newBuilder().username("").password("").build())
        .filter(url -> url.toString().length() <= Limits.URL_CHARS);
  }

  public static HttpUrl withoutFragment(HttpUrl url) {
    return url.newBuilder().fragment(null).build();
  }

  /** The address without its scheme, so that a site's move to https changes no id. */
  public static String key(HttpUrl url) {
    return url.toString().substring(url.scheme().length() + "://".length());
  }
}
