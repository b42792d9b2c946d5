package dev.hopline.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The server answered with an error. The message is its {@code detail}, which names the cause. */
public sealed class ApiException extends HoplineClientException {
  private static final long serialVersionUID = 1;

  /** An error's body. A proxy's error has none, and gets an empty code. */
  private record Problem(
      int status,
      String code,
      String detail,
      @Nullable String requestId,
      @Nullable Duration retryAfter,
      boolean hasProgress)
      implements Serializable {}

  private final Problem problem;

  private ApiException(Problem problem) {
    super(problem.detail(), null);
    this.problem = problem;
  }

  static ApiException of(String url, int status, JsonNode body, @Nullable Duration retryAfter) {
    JsonNode detail = body.path("detail");
    Problem problem =
        new Problem(
            status,
            body.path("code").asText(),
            detail.isTextual() ? detail.asText() : url + " answered HTTP " + status + ".",
            body.path("requestId").textValue(),
            retryAfter,
            body.has("progress"));
    return switch (status) {
      case 400, 413, 422 -> new InvalidRequest(problem);
      case 401 -> new Unauthorized(problem);
      case 403 -> new Forbidden(problem);
      case 404 -> new NotFound(problem);
      case 409 -> new Conflict(problem);
      case 429 -> new RateLimited(problem);
      default -> new ApiException(problem);
    };
  }

  /** The HTTP status. */
  public int status() {
    return problem.status();
  }

  /** A stable name such as {@code invalid_filter}; empty if the error came from a proxy. */
  public String code() {
    return problem.code();
  }

  /** The id under which the server's log has the request. */
  public Optional<String> requestId() {
    return Optional.ofNullable(problem.requestId());
  }

  /** How long the server asks the caller to wait before trying again. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(problem.retryAfter());
  }

  /** Whether the server put the request off before doing any of it. */
  boolean wasPutOff() {
    return status() == 429 || (status() == 503 && problem.hasProgress());
  }

  /** The request is malformed, too large or unreadable (400, 413, 422). */
  public static final class InvalidRequest extends ApiException {
    private static final long serialVersionUID = 1;

    private InvalidRequest(Problem problem) {
      super(problem);
    }
  }

  /** The key is missing, wrong or expired (401). */
  public static final class Unauthorized extends ApiException {
    private static final long serialVersionUID = 1;

    private Unauthorized(Problem problem) {
      super(problem);
    }
  }

  /** The key may not do this (403). */
  public static final class Forbidden extends ApiException {
    private static final long serialVersionUID = 1;

    private Forbidden(Problem problem) {
      super(problem);
    }
  }

  /** There is no such tenant, document or other thing (404). */
  public static final class NotFound extends ApiException {
    private static final long serialVersionUID = 1;

    private NotFound(Problem problem) {
      super(problem);
    }
  }

  /** The request conflicts with what is stored (409). */
  public static final class Conflict extends ApiException {
    private static final long serialVersionUID = 1;

    private Conflict(Problem problem) {
      super(problem);
    }
  }

  /** The tenant is past a limit, and waiting did not help (429). */
  public static final class RateLimited extends ApiException {
    private static final long serialVersionUID = 1;

    private RateLimited(Problem problem) {
      super(problem);
    }
  }
}
