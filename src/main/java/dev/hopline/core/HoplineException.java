package dev.hopline.core;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A failure whose message is meant for the user: it names the cause and the remedy, and holds no
 * key, no document text and nothing of another tenant.
 */
public class HoplineException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Problem problem;

  public HoplineException(Problem problem, String detail) {
    this(problem, detail, null);
  }

  public HoplineException(Problem problem, String detail, @Nullable Throwable cause) {
    super(detail, cause);
    this.problem = problem;
  }

  public static HoplineException invalid(String detail) {
    return new HoplineException(Problem.INVALID_REQUEST, detail);
  }

  @Internal
  public static HoplineException forbidden(String detail) {
    return new HoplineException(Problem.FORBIDDEN, detail);
  }

  public static HoplineException notFound(String detail) {
    return new HoplineException(Problem.NOT_FOUND, detail);
  }

  public static HoplineException unreadable(String detail) {
    return new HoplineException(Problem.UNREADABLE_DOCUMENT, detail);
  }

  public Problem problem() {
    return problem;
  }

  public String detail() {
    return requireNonNull(getMessage());
  }
}
