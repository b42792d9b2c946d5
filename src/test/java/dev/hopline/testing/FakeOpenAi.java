package dev.hopline.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import okhttp3.mockwebserver.Dispatcher;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.MockWebServer;
import okhttp3.mockwebserver.RecordedRequest;

/** An OpenAI-compatible server on loopback. Tests replace how it answers. */
public final class FakeOpenAi implements AutoCloseable {
  public static final String KEY = "sk-test-0123456789abcdef";
  public static final String NO_FACTS = "{\"entities\": [], \"facts\": []}";

  public final List<RecordedRequest> received = new CopyOnWriteArrayList<>();
  public final List<JsonNode> chatRequests = new CopyOnWriteArrayList<>();
  public final List<JsonNode> embeddingRequests = new CopyOnWriteArrayList<>();
  public volatile int dimension = 64;
  public volatile Function<JsonNode, MockResponse> extract = request -> says(NO_FACTS);
  public volatile Function<JsonNode, MockResponse> answer = request -> says("It is so [1].");
  public volatile Function<JsonNode, MockResponse> embed = this::embeddings;

  private final MockWebServer server = new MockWebServer();

  public FakeOpenAi() {
    server.setServerSocketFactory(new PromptSockets());
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            return route(request);
          }
        });
    try {
      server.start(InetAddress.getLoopbackAddress(), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private MockResponse route(RecordedRequest request) {
    received.add(request);
    if (!("Bearer " + KEY).equals(request.getHeader("Authorization"))) {
      return error(401, "Incorrect API key provided: " + request.getHeader("Authorization"));
    }
    JsonNode body = Client.parse(request.getBody().readUtf8());
    if (request.getRequestUrl().encodedPath().endsWith("/embeddings")) {
      embeddingRequests.add(body);
      return embed.apply(body);
    }
    chatRequests.add(body);
    return (prompt(body).contains("<passage>") ? extract : answer).apply(body);
  }

  public String url() {
    return "http://127.0.0.1:" + server.getPort() + "/v1";
  }

  /** Settings that point a server here, with further names and values in turn. */
  public Map<String, String> settings(String... more) {
    Map<String, String> settings =
        new HashMap<>(Map.of("OPENAI_BASE_URL", url(), "OPENAI_API_KEY", KEY));
    for (int i = 0; i < more.length; i += 2) {
      settings.put(more[i], more[i + 1]);
    }
    return settings;
  }

  /** All the messages of a chat request as one text. */
  public static String prompt(JsonNode request) {
    return String.join("\n", Client.each(request.path("messages"), "content"));
  }

  public List<String> embeddedTexts() {
    List<String> texts = new ArrayList<>();
    embeddingRequests.forEach(request -> request.path("input").forEach(t -> texts.add(t.asText())));
    return texts;
  }

  public MockResponse embeddings(JsonNode request) {
    List<JsonNode> data = new ArrayList<>();
    for (JsonNode text : request.path("input")) {
      data.add(Client.json("index", data.size(), "embedding", vectorOf(text.asText())));
    }
    // The protocol allows any order.
    Collections.reverse(data);
    return jsonReply(Client.json("data", data, "usage", Client.json("prompt_tokens", data.size())));
  }

  /** Texts that share words get similar vectors. */
  public float[] vectorOf(String text) {
    return vectorOf(text, dimension);
  }

  static float[] vectorOf(String text, int dimension) {
    float[] vector = new float[dimension];
    vector[0] = 0.01f;
    for (String word : Names.words(text)) {
      vector[Math.floorMod(word.hashCode() * 31 + 7, dimension)] += 1;
    }
    return vector;
  }

  public static MockResponse says(Object content) {
    return says(content.toString(), "stop");
  }

  public static MockResponse says(String content, String finishReason) {
    JsonNode message = Client.json("role", "assistant", "content", content);
    return jsonReply(
        Client.json(
            "choices",
            List.of(Client.json("index", 0, "message", message, "finish_reason", finishReason)),
            "usage",
            Client.json("prompt_tokens", 100, "completion_tokens", 10, "total_tokens", 110)));
  }

  public static MockResponse streams(String... pieces) {
    return streamsAndEndsWith("stop", pieces);
  }

  public static MockResponse streamsAndEndsWith(String reason, String... pieces) {
    String end = event(Client.json("index", 0, "delta", Client.json(), "finish_reason", reason));
    return events(pieces(pieces) + end + "data: [DONE]\n\n");
  }

  /** A stream that ends without saying that it is finished. */
  public static MockResponse breaksOffAfter(String... pieces) {
    return events(pieces(pieces));
  }

  private static String pieces(String... pieces) {
    return Arrays.stream(pieces)
        .map(piece -> event(Client.json("index", 0, "delta", Client.json("content", piece))))
        .collect(Collectors.joining());
  }

  private static String event(JsonNode choice) {
    return "data: " + Client.json("choices", List.of(choice)) + "\n\n";
  }

  private static MockResponse events(String body) {
    return new MockResponse().setHeader("Content-Type", "text/event-stream").setBody(body);
  }

  public static MockResponse error(int status, String message) {
    return jsonReply(Client.json("error", Client.json("message", message))).setResponseCode(status);
  }

  /** An error in a shape of the server's own. */
  public static MockResponse refusal(int status, String body) {
    return new MockResponse().setResponseCode(status).setBody(body);
  }

  public static MockResponse jsonReply(JsonNode body) {
    return new MockResponse()
        .setHeader("Content-Type", "application/json")
        .setBody(body.toString());
  }

  @Override
  public void close() {
    try {
      server.shutdown();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
