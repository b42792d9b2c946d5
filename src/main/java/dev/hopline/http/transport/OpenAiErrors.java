package dev.hopline.http.transport;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.http.json.ApiJson;
import java.util.stream.Stream;

/** Errors in OpenAI's form, which its clients expect on the routes that speak its protocol. */
@Internal
public final class OpenAiErrors {
  public static final String NOTHING_IS_STORED =
      "Hopline stores no responses or conversations. Send the earlier messages in input.";

  private OpenAiErrors() {}

  public static boolean applyTo(String path) {
    return Stream.of("/v1/chat/completions", "/v1/models", "/v1/responses")
            .anyMatch(path::startsWith)
        || isForStoredResponses(path);
  }

  /**
   * Whether the path is one of OpenAI's for stored responses or conversations, which are not
   * supported.
   */
  static boolean isForStoredResponses(String path) {
    return path.startsWith("/v1/responses/") || path.startsWith("/v1/conversations");
  }

  public static ObjectNode bodyOf(HoplineException failure) {
    int status = failure.problem().status();
    String type =
        status == 429
            ? "rate_limit_error"
            : status >= 500 ? "server_error" : "invalid_request_error";
    String code =
        switch (failure.problem()) {
          case UNAUTHORIZED -> "invalid_api_key";
          case NOT_FOUND -> "model_not_found";
          default -> failure.problem().code();
        };
    ObjectNode body = ApiJson.MAPPER.createObjectNode();
    body.putObject("error")
        .put("message", failure.detail())
        .put("type", type)
        .put("code", code)
        .putNull("param");
    return body;
  }
}
