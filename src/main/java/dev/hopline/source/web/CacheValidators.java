package dev.hopline.source.web;

import dev.hopline.source.fetch.Fetched;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** The ETag and Last-Modified values for a conditional request to {@code url}. */
record CacheValidators(String url, @Nullable String etag, @Nullable String lastModified) {
  static CacheValidators of(Fetched reply) {
    return new CacheValidators(
        reply.url().toString(),
        sendable(reply.header("ETag")),
        sendable(reply.header("Last-Modified")));
  }

  private static @Nullable String sendable(@Nullable String value) {
    return value != null && value.matches("[ -~]{1,500}") ? value : null;
  }

  /** Makes the request conditional, if it goes where these came from. */
  void addTo(Request.Builder request, HttpUrl target) {
    if (!target.toString().equals(url)) {
      return;
    }
    // A date counts whole seconds, so it can hide an edit that an ETag shows.
    if (etag != null) {
      request.header("If-None-Match", etag);
    } else if (lastModified != null) {
      request.header("If-Modified-Since", lastModified);
    }
  }
}
