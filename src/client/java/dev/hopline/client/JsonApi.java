package dev.hopline.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.stream.Stream;

/**
 * The API as JSON, with the client's key, time-outs, retries and errors. A target is an encoded
 * path with its query, such as {@code /v1/tenants/acme/jobs?results=false}.
 */
public final class JsonApi {
  private final Session session;

  JsonApi(Session session) {
    this.session = session;
  }

  /**
   * Sends a request with a body of JSON, which may be empty. Any method but GET counts as a write.
   */
  public JsonNode send(String method, String target, byte[] json) {
    return session.send(
        Request.of(method, target).content("application/json", BodyPublishers.ofByteArray(json)));
  }

  /** The items of a list. Each page is fetched when the stream reaches it. */
  public Stream<JsonNode> list(String target) {
    return session.list(Request.get(target), JsonNode.class);
  }

  /** Copies the text of a reply as it arrives. */
  public void download(String target, Writer out) {
    session.stream(Request.get(target), body -> new InputStreamReader(body, UTF_8).transferTo(out));
  }

  /** Posts a question that has {@code stream: true}, and returns the data of its last event. */
  public JsonNode streamAnswer(String target, byte[] json, AnswerListener listener) {
    Request request =
        Request.of("POST", target).content("application/json", BodyPublishers.ofByteArray(json));
    return AnswerEvents.read(session, request, listener);
  }
}
