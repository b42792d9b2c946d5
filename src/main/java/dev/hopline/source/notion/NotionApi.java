package dev.hopline.source.notion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import dev.hopline.source.fetch.CircuitBreaker;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one sync, or one run of publishing, to Notion's API. A reply that is not what was
 * asked for is a failure.
 */
final class NotionApi {
  private static final String VERSION = "2026-03-11";
  private static final int PAGE_SIZE = 100;
  private static final int MAX_ITEMS = 100_000;
  private static final int FAILURES_THAT_MEAN_DOWN = 5;
  private static final Set<Integer> THROTTLED = Set.of(429, 529);
  private static final int TRIES_WHEN_THROTTLED = 10;
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
  private static final int MESSAGE_CHARS = 300;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Notion itself says that there is no such thing, or that it is not for this connection. */
  static final class Refused extends HoplineException {
    private static final long serialVersionUID = 1;

    private final boolean unsupported;

    Refused(String detail, boolean unsupported) {
      super(Problem.UPSTREAM_FAILED, detail);
      this.unsupported = unsupported;
    }

    /** Whether it is of a kind that the API does not serve, whoever asks. */
    boolean isUnsupported() {
      return unsupported;
    }
  }

  private final Fetcher fetcher;
  private final HttpUrl base;
  private final String token;
  private final Runnable stopIfUnwanted;
  private final Map<String, String> userNames = new HashMap<>();
  private final CircuitBreaker circuitBreaker = new CircuitBreaker(FAILURES_THAT_MEAN_DOWN);
  private @Nullable UpstreamException fatal;

  NotionApi(Fetcher fetcher, HttpUrl base, String token, Runnable stopIfUnwanted) {
    this.fetcher = fetcher;
    this.base = base;
    this.token = token;
    this.stopIfUnwanted = stopIfUnwanted;
  }

  /** Throws once further calls are pointless: the token is refused, or Notion is down. */
  void stopIfUnusable() {
    if (fatal != null) {
      throw fatal;
    }
  }

  JsonNode page(String id) {
    JsonNode page = call(new Request.Builder().url(url("pages", id).build()), "page");
    if (!isWholePage(page) && !isTrashed(page)) {
      throw new Refused("Notion gave only the page's id.", false);
    }
    return page;
  }

  /** Notion may give any object in a partial form, which has little more than its id. */
  static boolean isWholePage(JsonNode page) {
    return page.path("properties").isObject() && page.hasNonNull("last_edited_time");
  }

  static boolean isTrashed(JsonNode object) {
    return object.path("in_trash").asBoolean();
  }

  JsonNode database(String id) {
    JsonNode database = call(new Request.Builder().url(url("databases", id).build()), "database");
    if (database.path("data_sources").isEmpty() && !isTrashed(database)) {
      throw new Refused("Notion gave the database without its data sources.", false);
    }
    return database;
  }

  JsonNode dataSource(String id) {
    return call(new Request.Builder().url(url("data_sources", id).build()), "data_source");
  }

  /** A user's name, or the id if the connection may not read names. */
  String userName(JsonNode user) {
    if (user.hasNonNull("name") || !user.hasNonNull("id")) {
      return user.path("name").asText("");
    }
    return userNames.computeIfAbsent(user.path("id").asText(), this::lookUpUser);
  }

  private String lookUpUser(String id) {
    try {
      return call(new Request.Builder().url(url("users", id).build()), "user")
          .path("name")
          .asText(id);
    } catch (Refused e) {
      return id;
    }
  }

  /** The blocks directly inside a page or block. */
  List<JsonNode> children(String id) {
    List<JsonNode> blocks = new ArrayList<>();
    boolean whole =
        collect(
            cursor -> {
              HttpUrl.Builder url =
                  url("blocks", id)
                      .addPathSegment("children")
                      .addQueryParameter("page_size", String.valueOf(PAGE_SIZE));
              cursor.ifPresent(start -> url.addQueryParameter("start_cursor", start));
              return new Request.Builder().url(url.build());
            },
            blocks::add);
    if (!whole || !blocks.stream().allMatch(NotionApi::isWholeBlock)) {
      throw failure("Notion gave only a part of the page's blocks.");
    }
    return blocks;
  }

  private static boolean isWholeBlock(JsonNode block) {
    return block.hasNonNull("type")
        && (block.has(block.path("type").asText()) || block.has("has_children"));
  }

  /** All rows of a data source. Notion ends a query at 10,000, so the next starts at its last. */
  List<JsonNode> rows(String dataSource) {
    return rowsCreatedSince(dataSource, null);
  }

  List<JsonNode> rowsCreatedSince(String dataSource, @Nullable Instant since) {
    HttpUrl url = url("data_sources", dataSource).addPathSegment("query").build();
    ObjectNode query = JSON.createObjectNode().put("page_size", PAGE_SIZE);
    query
        .putArray("sorts")
        .addObject()
        .put("timestamp", "created_time")
        .put("direction", "ascending");
    if (since != null) {
      startAt(query, since.toString());
    }
    Map<String, JsonNode> rows = new LinkedHashMap<>();
    while (true) {
      int before = rows.size();
      if (collect(
          cursor -> post(url, query, cursor), row -> rows.put(row.path("id").asText(), row))) {
        return List.copyOf(rows.values());
      }
      if (rows.size() == before || rows.size() > MAX_ITEMS) {
        throw failure("Notion gave only a part of the database's rows.");
      }
      JsonNode last = List.copyOf(rows.values()).get(rows.size() - 1);
      startAt(query, last.path("created_time").asText());
    }
  }

  private static void startAt(ObjectNode query, String createdTime) {
    query
        .putObject("filter")
        .put("timestamp", "created_time")
        .putObject("created_time")
        .put("on_or_after", createdTime);
  }

  private static Request.Builder post(HttpUrl url, ObjectNode query, Optional<String> cursor) {
    ObjectNode body = query.deepCopy();
    cursor.ifPresent(start -> body.put("start_cursor", start));
    return new Request.Builder()
        .url(url)
        .post(
            RequestBody.create(body.toString().getBytes(UTF_8), MediaType.get("application/json")));
  }

  /** Hands over the items of every page of a list, and says whether they were all there are. */
  private boolean collect(
      Function<Optional<String>, Request.Builder> request, Consumer<JsonNode> items) {
    Optional<String> cursor = Optional.empty();
    Set<String> cursors = new HashSet<>();
    while (true) {
      JsonNode list = call(request.apply(cursor), "list");
      if (!list.path("results").isArray()) {
        throw failure("Notion gave a list without its results.");
      }
      list.path("results").forEach(items);
      if (!list.path("has_more").asBoolean()) {
        return !list.path("request_status").path("type").asText().equals("incomplete");
      }
      cursor = Optional.ofNullable(list.path("next_cursor").textValue());
      if (cursor.isEmpty()
          || !cursors.add(cursor.get())
          || cursors.size() > MAX_ITEMS / PAGE_SIZE) {
        throw failure("Notion gave a list that does not end.");
      }
    }
  }

  private HttpUrl.Builder url(String kind, String id) {
    return base.newBuilder()
        .addPathSegment("v1")
        .addPathSegment(kind)
        .addPathSegment(NotionIds.dashed(id));
  }

  /**
   * Changes something. It is sent again only if Notion turned it away for its rate limit. After any
   * failure but a {@link Refused}, it may have taken effect.
   *
   * @param path below {@code /v1}
   */
  JsonNode write(String method, String path, @Nullable JsonNode content, String expected) {
    HttpUrl url = base.newBuilder().addPathSegment("v1").addPathSegments(path).build();
    for (int tries = 1; ; tries++) {
      Request request =
          authorised(
                  new Request.Builder()
                      .url(url)
                      .method(method, content == null ? null : new OneShotBody(content)))
              .build();
      Fetched reply = fetcher.sendInTurn(request, paceKey());
      Duration pause = requireNonNullElse(reply.failure().retryAfter(), Duration.ofSeconds(1));
      if (!THROTTLED.contains(reply.status())
          || tries == TRIES_WHEN_THROTTLED
          || pause.compareTo(LONGEST_PAUSE) > 0) {
        if (reply.status() == HttpURLConnection.HTTP_BAD_REQUEST) {
          throw refusalOfContent(reply);
        }
        return read(reply, expected);
      }
      Threads.sleep(pause.plusMillis(1));
    }
  }

  private Refused refusalOfContent(Fetched reply) {
    String said = Texts.oneLine(parse(reply).path("message").asText().replace(token, "[token]"));
    return new Refused("Notion refused the page: " + Texts.head(said, MESSAGE_CHARS), true);
  }

  /** OkHttp would otherwise send a request again by itself when its connection breaks. */
  private static final class OneShotBody extends RequestBody {
    private final byte[] json;

    OneShotBody(JsonNode content) {
      this.json = content.toString().getBytes(UTF_8);
    }

    @Override
    public MediaType contentType() {
      return MediaType.get("application/json");
    }

    @Override
    public long contentLength() {
      return json.length;
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      sink.write(json);
    }

    @Override
    public boolean isOneShot() {
      return true;
    }
  }

  private Request.Builder authorised(Request.Builder request) {
    stopIfUnwanted.run();
    return request.header("Authorization", "Bearer " + token).header("Notion-Version", VERSION);
  }

  /** Notion counts requests by connection, so tenants need not wait for each other. */
  private String paceKey() {
    return "notion " + Digests.of(token);
  }

  private JsonNode call(Request.Builder request, String expected) {
    return read(send(authorised(request)), expected);
  }

  private JsonNode read(Fetched reply, String expected) {
    JsonNode body = parse(reply);
    if (reply.isSuccess() && body.path("object").asText().equals(expected)) {
      return body;
    }
    String code = body.path("code").asText();
    if (reply.status() == 401) {
      fatal = failure("Notion refused the token. Put the source again with a valid one.");
      throw fatal;
    }
    throw switch (code) {
      case "object_not_found" ->
          new Refused("Notion does not have it, or it is not shared with the connection.", false);
      case "validation_error", "restricted_resource" ->
          new Refused(
              "Notion refused the request (" + code + ").", code.equals("validation_error"));
      default ->
          reply.isSuccess()
              ? failure("Notion's reply is not a " + expected + ".")
              : reply.failure();
    };
  }

  private Fetched send(Request.Builder request) {
    circuitBreaker.awaitPause();
    try {
      Fetched reply = fetcher.fetch(request.build(), paceKey(), Duration.ZERO);
      circuitBreaker.succeeded();
      return reply;
    } catch (UpstreamException e) {
      if (circuitBreaker.endsWith(e)) {
        fatal = e;
      }
      throw e;
    }
  }

  private static JsonNode parse(Fetched reply) {
    try {
      return JSON.readTree(reply.body());
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  private static UpstreamException failure(String detail) {
    return new UpstreamException(UpstreamException.Kind.THIS_CALL, detail);
  }
}
