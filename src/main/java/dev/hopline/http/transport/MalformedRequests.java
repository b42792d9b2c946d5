package dev.hopline.http.transport;

import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.Texts;
import dev.hopline.http.json.ApiJson;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Answers requests that Jetty refuses before any route sees them, in the API's own form. */
@Internal
public final class MalformedRequests extends ErrorHandler {
  @Override
  public boolean errorPageForMethod(String method) {
    return true;
  }

  @Override
  protected void generateResponse(
      Request request,
      Response response,
      int status,
      @Nullable String message,
      @Nullable Throwable cause,
      Callback callback) {
    Problem problem = status >= 500 ? Problem.UNAVAILABLE : Problem.INVALID_REQUEST;
    String detail = "The request was refused: " + Texts.head(String.valueOf(message), 200) + ".";
    response.getHeaders().put("Content-Type", Problems.CONTENT_TYPE);
    Content.Sink.write(
        response, true, ApiJson.text(Problems.body(status, problem, detail, null)), callback);
  }
}
