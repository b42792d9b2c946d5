package dev.hopline.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.client.model.ContextSource;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;

/** Reads the server-sent events of a streamed answer. */
final class AnswerEvents {
  private static final String NAME = "event: ";
  private static final String DATA = "data: ";

  private AnswerEvents() {}

  /** Hands the events to the listener, and returns the whole answer. */
  static JsonNode read(Session session, Request request, AnswerListener listener) {
    return session.stream(
        request.withEffect(Request.Effect.COSTS),
        body ->
            read(
                session.transport().url(),
                new BufferedReader(new InputStreamReader(body, UTF_8)),
                listener));
  }

  private static JsonNode read(String url, BufferedReader lines, AnswerListener listener)
      throws IOException {
    String event = "";
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith(NAME)) {
        event = line.substring(NAME.length());
      } else if (line.startsWith(DATA)) {
        JsonNode data = Json.MAPPER.readTree(line.substring(DATA.length()));
        switch (event) {
          case "sources" ->
              listener.onSources(
                  List.of(Json.MAPPER.treeToValue(data.path("sources"), ContextSource[].class)));
          case "token" -> listener.onText(data.path("text").asText());
          case "error" -> throw ApiException.of(url, data.path("status").asInt(), data, null);
          case "done" -> {
            return data;
          }
          default -> {
            // A later server may send further kinds of event.
          }
        }
      }
    }
    throw new EOFException("the answer stopped halfway");
  }
}
