package dev.hopline.testing;

import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import okhttp3.mockwebserver.Dispatcher;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.MockWebServer;
import okhttp3.mockwebserver.RecordedRequest;

/**
 * One Pinecone index on loopback: the data plane over gRPC, the control plane and rerank over HTTP.
 * It holds callers to Pinecone's documented limits. Tests set the fields to make it misbehave.
 */
public final class FakePinecone implements AutoCloseable {
  public static final String KEY = "pcsk_test_0123456789";
  public static final String INDEX = "hopline-test";

  private static final Metadata.Key<String> KEY_HEADER =
      Metadata.Key.of("api-key", Metadata.ASCII_STRING_MARSHALLER);

  public final FakeVectorService data = new FakeVectorService();
  public final List<JsonNode> createRequests = new CopyOnWriteArrayList<>();
  public final List<JsonNode> embedRequests = new CopyOnWriteArrayList<>();
  public final AtomicInteger calls = new AtomicInteger();

  /** That many of the next calls are throttled. */
  public final AtomicInteger throttleNext = new AtomicInteger();

  /** Whether the control plane knows the index. */
  public volatile boolean exists = true;

  /** Whether every call of the data plane fails. */
  public volatile boolean down;

  /** Whether calls of the data plane get no answer at all. */
  public volatile boolean hanging;

  /** Scores a passage for the rerank route. */
  public volatile ToDoubleFunction<String> relevance = passage -> 0.5;

  private final AtomicInteger descriptionsUntilReady = new AtomicInteger();
  private final MockWebServer control = new MockWebServer();
  private final Server grpc;

  public FakePinecone(int dimension) {
    data.dimension = dimension;
    control.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            return route(request);
          }
        });
    try {
      control.start(InetAddress.getLoopbackAddress(), 0);
      grpc =
          NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
              .maxInboundMessageSize(64 << 20)
              .addService(data)
              .intercept(new Door())
              .build()
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The data plane's host, as {@code PINECONE_HOST} takes it. */
  public String host() {
    return "http://127.0.0.1:" + grpc.getPort();
  }

  public String controllerUrl() {
    return "http://127.0.0.1:" + control.getPort();
  }

  /** Settings that point a server at the index's host, with further names and values in turn. */
  public Map<String, String> settings(String... more) {
    Map<String, String> settings = new HashMap<>();
    settings.put("PINECONE_API_KEY", KEY);
    settings.put("PINECONE_HOST", host());
    settings.put("PINECONE_CONTROLLER_HOST", controllerUrl());
    for (int i = 0; i < more.length; i += 2) {
      settings.put(more[i], more[i + 1]);
    }
    return settings;
  }

  private MockResponse route(RecordedRequest request) {
    if (!KEY.equals(request.getHeader("Api-Key"))) {
      return FakeOpenAi.error(401, "Invalid API key " + request.getHeader("Api-Key"));
    }
    return switch (request.getMethod() + " " + request.getPath()) {
      case "GET /indexes/" + INDEX -> exists ? description() : FakeOpenAi.error(404, "Not found");
      case "POST /indexes" -> create(Client.parse(request.getBody().readUtf8()));
      case "POST /rerank" -> rerank(Client.parse(request.getBody().readUtf8()));
      case "POST /embed" -> embed(Client.parse(request.getBody().readUtf8()));
      default -> FakeOpenAi.error(404, "Not found");
    };
  }

  private MockResponse create(JsonNode request) {
    createRequests.add(request);
    data.reset(request.path("dimension").asInt(), request.path("metric").asText());
    descriptionsUntilReady.set(2);
    exists = true;
    return description().setResponseCode(201);
  }

  private MockResponse description() {
    boolean ready = descriptionsUntilReady.getAndDecrement() <= 0;
    JsonNode capacity = json("mode", "OnDemand", "status", json("state", "Ready"));
    ObjectNode index = json("name", INDEX, "metric", data.metric, "dimension", data.dimension);
    index.put("vector_type", "dense").put("host", ready ? "127.0.0.1:" + grpc.getPort() : "");
    index.set("status", json("ready", ready, "state", ready ? "Ready" : "Initializing"));
    index.set(
        "spec",
        json("serverless", json("cloud", "aws", "region", "us-east-1", "read_capacity", capacity)));
    return FakeOpenAi.jsonReply(index);
  }

  private MockResponse embed(JsonNode request) {
    embedRequests.add(request);
    if (!request.path("model").asText().equals("multilingual-e5-large")) {
      return FakeOpenAi.error(404, "Model " + request.path("model") + " not found");
    }
    if (request.path("inputs").size() > 96
        || !request.at("/parameters/input_type").asText().matches("query|passage")
        || !request.at("/parameters/truncate").asText().equals("END")) {
      return FakeOpenAi.error(400, "Too many or too long inputs, or no input type");
    }
    List<JsonNode> vectors =
        each(request.path("inputs"), "text").stream()
            .<JsonNode>map(text -> json("values", FakeOpenAi.vectorOf(text, data.dimension)))
            .toList();
    return FakeOpenAi.jsonReply(
        json(
            "vector_type",
            "dense",
            "data",
            vectors,
            "usage",
            json("total_tokens", 10 * vectors.size())));
  }

  private MockResponse rerank(JsonNode request) {
    if (request.path("documents").size() > 100
        || !request.at("/parameters/truncate").asText().equals("END")) {
      return FakeOpenAi.error(400, "Too many or too long documents");
    }
    List<JsonNode> scored = new ArrayList<>();
    for (String text : each(request.path("documents"), "text")) {
      scored.add(json("index", scored.size(), "score", relevance.applyAsDouble(text)));
    }
    scored.sort(Comparator.comparingDouble(result -> -result.path("score").asDouble()));
    return FakeOpenAi.jsonReply(json("data", scored));
  }

  /** Checks the key, and plays outages and throttling. */
  private final class Door implements ServerInterceptor {
    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
        ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
      calls.incrementAndGet();
      if (!hanging) {
        Status status = admit(headers.get(KEY_HEADER));
        if (status.isOk()) {
          return next.startCall(call, headers);
        }
        call.close(status, new Metadata());
      }
      return new ServerCall.Listener<>() {};
    }

    private Status admit(String key) {
      if (down) {
        return Status.UNAVAILABLE.withDescription("No healthy upstream");
      }
      if (!KEY.equals(key)) {
        return Status.UNAUTHENTICATED.withDescription("Invalid API key " + key);
      }
      return throttleNext.getAndUpdate(left -> Math.max(0, left - 1)) > 0
          ? Status.RESOURCE_EXHAUSTED.withDescription("Too many requests")
          : Status.OK;
    }
  }

  @Override
  public void close() {
    grpc.shutdownNow();
    try {
      control.shutdown();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
