package dev.hopline.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import org.jspecify.annotations.Nullable;

/** One call, which may be sent more than once. {@code target} is an encoded path and query. */
record Request(
    String method, String target, String contentType, BodyPublisher body, Effect effect) {
  /** What repeating a call could do, which decides when it is retried. */
  enum Effect {
    NONE,
    /** It changes nothing, but a chat model may be paid twice. */
    COSTS,
    WRITES
  }

  static Request of(String method, String target) {
    Effect effect = method.equals("GET") ? Effect.NONE : Effect.WRITES;
    return new Request(method, target, "application/json", BodyPublishers.noBody(), effect);
  }

  static Request get(String target) {
    return of("GET", target);
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Dots are encoded too, or a proxy would resolve a segment such as "..". */
  static String segment(String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("An id or a name must not be empty.");
    }
    return "/" + encode(text).replace(".", "%2E");
  }

  /** Leaves out a parameter whose value is null. */
  Request parameter(String name, @Nullable Object value) {
    return parameters(Fields.NONE.with(name, value));
  }

  Request parameters(Fields fields) {
    StringBuilder longer = new StringBuilder(target);
    fields
        .asParameters()
        .forEach(
            (name, value) ->
                longer
                    .append(longer.indexOf("?") < 0 ? '?' : '&')
                    .append(name)
                    .append('=')
                    .append(encode(value)));
    return new Request(method, longer.toString(), contentType, body, effect);
  }

  Request json(Fields fields) {
    return content("application/json", BodyPublishers.ofString(fields.toString()));
  }

  Request content(String type, BodyPublisher content) {
    return new Request(method, target, type, content, effect);
  }

  Request withEffect(Effect other) {
    return new Request(method, target, contentType, body, other);
  }
}
