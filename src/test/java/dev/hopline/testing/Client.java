package dev.hopline.testing;

import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.Client.triples;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Digests;
import dev.hopline.core.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calls a server with one key. Paths that do not start with "/" are below the client's tenant. */
public record Client(String url, String key, String tenant) {
  /** Off in benchmarks, whose times it would add to. */
  private static final boolean CHECK_REPLIES = !Boolean.getBoolean("benchmark");

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new AssertionError("Not JSON: " + json, e);
    }
  }

  /** A JSON object of names and values in turn. */
  public static ObjectNode json(Object... namesAndValues) {
    ObjectNode object = JSON.createObjectNode();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      object.set((String) namesAndValues[i], JSON.valueToTree(namesAndValues[i + 1]));
    }
    return object;
  }

  /** A document for a batch, with any further names and values. */
  public static ObjectNode doc(String id, String text, Object... more) {
    return json(more).put("id", id).put("text", text);
  }

  /** One field of each element. */
  public static List<String> each(JsonNode array, String field) {
    List<String> values = new ArrayList<>();
    array.forEach(element -> values.add(element.path(field).asText()));
    return values;
  }

  /** Facts as "subject | predicate | object". */
  public static List<String> triples(JsonNode facts) {
    List<String> triples = new ArrayList<>();
    for (JsonNode fact : facts) {
      triples.add(
          Stream.of("subject", "predicate", "object")
              .map(part -> fact.path(part).asText())
              .collect(Collectors.joining(" | ")));
    }
    return triples;
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  public Client withKey(String other) {
    return new Client(url, other, tenant);
  }

  public Client in(String otherTenant) {
    return new Client(url, key, otherTenant);
  }

  /** Creates a tenant with a new id and these settings, and returns a client for it. */
  public Client newTenant(Object... settings) {
    Client created = in("t" + Digests.random(6));
    created.put("", json("settings", json(settings))).expect(201);
    return created;
  }

  public Client withNewKey(String role) {
    return withKey(post("keys", json("role", role)).expect(201).json().path("key").asText());
  }

  public HttpRequest.Builder request(String path) {
    String below = path.isEmpty() ? "" : "/" + path;
    String whole = path.startsWith("/") ? path : "/v1/tenants/" + tenant + below;
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + whole));
    return key == null ? request : request.header("Authorization", "Bearer " + key);
  }

  public static Reply send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      Reply received = new Reply(reply.statusCode(), reply.headers(), reply.body());
      if (CHECK_REPLIES) {
        ApiDescription.check(reply.request().method(), reply.uri().getRawPath(), received);
      }
      return received;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw Threads.interrupted();
    }
  }

  public Reply send(String method, String path, String contentType, byte[] body) {
    return send(
        request(path)
            .header("Content-Type", contentType)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  /** Sends the body's text form as JSON. */
  public Reply send(String method, String path, Object body) {
    return send(method, path, "application/json", body.toString().getBytes(UTF_8));
  }

  public Reply get(String path) {
    return send(request(path));
  }

  public Reply put(String path, Object body) {
    return send("PUT", path, body);
  }

  public Reply post(String path, Object body) {
    return send("POST", path, body);
  }

  /** Sends the request that many times, each on a connection of its own, and does not wait. */
  public List<CompletableFuture<HttpResponse<String>>> postAtOnce(
      String path, JsonNode body, int times) {
    HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    HttpRequest request =
        request(path)
            .timeout(Duration.ofMinutes(5))
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build();
    return Stream.generate(() -> http.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
        .limit(times)
        .toList();
  }

  public Reply patch(String path, Object body) {
    return send("PATCH", path, body);
  }

  /** The client of a new key that is confined, with names and values such as a filter. */
  public Client withConfinedKey(String role, Object... scope) {
    return withKey(
        post("keys", json(scope).put("role", role)).expect(201).json().path("key").asText());
  }

  public Client withToken(Object... fields) {
    return withKey(post("tokens", json(fields)).expect(201).json().path("token").asText());
  }

  public Reply delete(String path) {
    return send(request(path).DELETE());
  }

  /** Stores documents and waits; returns the job, whatever its status. */
  public JsonNode tryIngest(List<? extends JsonNode> documents) {
    return post("documents?wait=true", json("documents", documents)).ok();
  }

  /** Stores documents, waits, and fails the test unless all succeed. */
  public JsonNode ingest(List<? extends JsonNode> documents) {
    JsonNode job = tryIngest(documents);
    assertThat(job.path("status").asText()).as(job.toString()).isEqualTo("succeeded");
    return job;
  }

  public JsonNode ingest(JsonNode... documents) {
    return ingest(List.of(documents));
  }

  /** Hands in documents without waiting, and returns the job's id. */
  public String submit(List<? extends JsonNode> documents) {
    return post("documents", json("documents", documents)).expect(202).json().path("id").asText();
  }

  public JsonNode awaitJob(String id) {
    return await()
        .pollInterval(Duration.ofMillis(25))
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> get("jobs/" + id).ok(),
            job -> !Set.of("queued", "running").contains(job.path("status").asText()));
  }

  public JsonNode search(String query, Object... options) {
    return post("search", json(options).put("query", query)).ok();
  }

  /** The document ids of a search's hits, best first. */
  public List<String> found(String query, Object... options) {
    return each(search(query, options).path("hits"), "documentId");
  }

  public JsonNode ask(String query, Object... options) {
    return post("query", json(options).put("query", query)).ok();
  }

  public List<String> documentIds() {
    return each(get("documents?limit=1000").ok().path("items"), "id");
  }

  /** The tenant's counts of documents, chunks, entities and facts. */
  public JsonNode counts() {
    return ((ObjectNode) get("").ok()).retain("documents", "chunks", "entities", "facts");
  }
}
