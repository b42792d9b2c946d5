package dev.hopline.core;

import java.util.Locale;

/** Every way a request can fail. The codes are part of the API. */
public enum Problem {
  INVALID_REQUEST(400),
  INVALID_FILTER(400),
  LIMIT_EXCEEDED(400),
  UNAUTHORIZED(401),
  FORBIDDEN(403),
  NOT_FOUND(404),
  METHOD_NOT_ALLOWED(405),
  CONFLICT(409),
  EMBEDDER_MISMATCH(409),
  TOO_LARGE(413),
  UNREADABLE_DOCUMENT(422),
  RATE_LIMITED(429),
  INTERNAL_ERROR(500),
  UPSTREAM_FAILED(502),
  UNAVAILABLE(503),
  STORAGE_FULL(507);

  private final int status;

  Problem(int status) {
    this.status = status;
  }

  public int status() {
    return status;
  }

  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
