package dev.hopline.http.transport;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.RetryLaterException;
import dev.hopline.http.json.ApiJson;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;
import io.javalin.http.NotFoundResponse;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns any failure into an RFC 9457 problem. */
@Internal
public final class Problems {
  static final String CONTENT_TYPE = "application/problem+json";

  private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

  /** The body of an error. */
  record Body(
      String type,
      String title,
      int status,
      String code,
      String detail,
      @Nullable String requestId,
      RetryLaterException.@Nullable Progress progress) {}

  private Problems() {}

  public static void send(Context context, Throwable failure) {
    HoplineException known = explain(context, failure);
    if (context.res().isCommitted()) {
      return;
    }
    addHeaders(context, known);
    if (OpenAiErrors.applyTo(context.path())) {
      context.contentType("application/json").result(ApiJson.bytes(OpenAiErrors.bodyOf(known)));
    } else {
      context.contentType(CONTENT_TYPE).result(ApiJson.bytes(body(context, known)));
    }
  }

  private static void addHeaders(Context context, HoplineException failure) {
    context.status(failure.problem().status());
    if (failure instanceof RetryLaterException later) {
      context.header("Retry-After", String.valueOf(later.delay().toSeconds()));
    }
    if (failure.problem() == Problem.UNAUTHORIZED) {
      context.header("WWW-Authenticate", "Bearer");
    }
  }

  public static Body body(Context context, HoplineException failure) {
    Problem problem = failure.problem();
    return body(
        problem.status(),
        problem,
        failure.detail(),
        RequestLog.idOf(context),
        failure instanceof RetryLaterException later ? later.progress() : null);
  }

  static Body body(int status, Problem problem, String detail, @Nullable String requestId) {
    return body(status, problem, detail, requestId, null);
  }

  private static Body body(
      int status,
      Problem problem,
      String detail,
      @Nullable String requestId,
      RetryLaterException.@Nullable Progress progress) {
    String title = HttpStatus.forStatus(status).getMessage();
    return new Body("about:blank", title, status, problem.code(), detail, requestId, progress);
  }

  public static HoplineException explain(Context context, Throwable failure) {
    if (failure instanceof HoplineException known) {
      return known;
    }
    if (failure instanceof CancellationException || failure instanceof RejectedExecutionException) {
      return new HoplineException(Problem.UNAVAILABLE, "The request was abandoned. Try again.");
    }
    if (failure instanceof MethodNotAllowedResponse) {
      return new HoplineException(
          Problem.METHOD_NOT_ALLOWED, "This path does not take " + context.method() + ".");
    }
    if (failure instanceof NotFoundResponse && OpenAiErrors.isForStoredResponses(context.path())) {
      return HoplineException.invalid(
          "This route is not supported. " + OpenAiErrors.NOTHING_IS_STORED);
    }
    if (failure instanceof NotFoundResponse) {
      return HoplineException.notFound("There is no such route. See /openapi.json.");
    }
    LOG.error("Request {} failed", RequestLog.idOf(context), failure);
    if (failure instanceof OutOfMemoryError) {
      return new RetryLaterException(
          Problem.UNAVAILABLE, "The server is short of memory. Try again.", Duration.ofSeconds(5));
    }
    return new HoplineException(
        Problem.INTERNAL_ERROR, "The server failed. Its log has the cause under this requestId.");
  }
}
