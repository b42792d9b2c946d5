package dev.hopline.source.fetch;

import dev.hopline.core.Internal;
import dev.hopline.model.Outbound;
import dev.hopline.model.UpstreamException;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** An HTTP response with its whole body, and the URL that gave it. */
@Internal
public record Fetched(HttpUrl url, int status, Headers headers, byte[] body) {
  public @Nullable String header(String name) {
    return headers.get(name);
  }

  public boolean isSuccess() {
    return status >= 200 && status < 300;
  }

  public Fetched requireSuccess() {
    if (!isSuccess()) {
      throw failure();
    }
    return this;
  }

  /** Whether the same request may work later. */
  boolean isPassingFailure() {
    return status == 408 || status == 429 || status >= 500;
  }

  /**
   * The exception for this status. It names only the host, since the rest of a URL can hold a
   * secret.
   */
  public UpstreamException failure() {
    return new UpstreamException(
        isPassingFailure() ? UpstreamException.Kind.PASSING : UpstreamException.Kind.THIS_CALL,
        url.host() + " answered HTTP " + status + ".",
        Outbound.parseRetryAfter(header("Retry-After")));
  }
}
