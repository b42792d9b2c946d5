package dev.hopline.source;

import static dev.hopline.testing.Client.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Digests;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeSite;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.RecordedRequest;

/** As much of Notion's API as a sync uses, in the shapes that its reference gives. */
final class FakeNotion implements AutoCloseable {
  static final String TOKEN = "ntn_test_0123456789";
  static final String LONG_AGO = "2020-01-01T10:00:00.000Z";
  static final int QUERY_CAP = 10_000;
  private static final int PAGE_SIZE = 3;

  final FakeSite site = new FakeSite();
  final Map<String, ObjectNode> pages = new ConcurrentHashMap<>();
  final Map<String, List<ObjectNode>> children = new ConcurrentHashMap<>();
  final Map<String, List<String>> rows = new ConcurrentHashMap<>();

  /** Replies that take the place of the real ones, once each, by the id asked for. */
  final Map<String, Queue<MockResponse>> faults = new ConcurrentHashMap<>();

  /** Replies that take the place of the real ones until they are removed, as by "pages/ID". */
  final Map<String, MockResponse> lastingFaults = new ConcurrentHashMap<>();

  /** Where a query ends without saying {@code has_more}. */
  volatile int queryCap = QUERY_CAP;

  final FakeNotionWrites writes = new FakeNotionWrites(this);

  FakeNotion() {
    site.override = this::answer;
  }

  /** Adds a page and returns its id. */
  String page(String title, ObjectNode... blocks) {
    String id = Digests.random(16);
    ObjectNode user = json("object", "user", "id", "0".repeat(32));
    pages.put(
        id,
        json(
                "created_by", user,
                "last_edited_by", user,
                "properties", json("Name", property("title", text(title))))
            .put("object", "page")
            .put("id", id)
            .put("url", site.url("/" + id))
            .put(
                "created_time",
                Instant.ofEpochSecond(1_500_000_000L + 60L * pages.size()).toString())
            .put("last_edited_time", LONG_AGO));
    children.put(id, List.of(blocks));
    return id;
  }

  void edit(String id, String editedAt, ObjectNode... blocks) {
    pages.get(id).put("last_edited_time", editedAt);
    children.put(id, List.of(blocks));
  }

  String database(String... rowIds) {
    String id = Digests.random(16);
    rows.put(id, List.of(rowIds));
    return id;
  }

  void fail(String id, MockResponse... replies) {
    faults.put(id, new ConcurrentLinkedQueue<>(List.of(replies)));
  }

  static ObjectNode property(String type, Object value) {
    return json("type", type, type, value);
  }

  static List<ObjectNode> text(String text) {
    return List.of(json("type", "text", "plain_text", text));
  }

  ObjectNode block(String type, ObjectNode value, ObjectNode... inside) {
    String id = Digests.random(16);
    children.put(id, List.of(inside));
    return property(type, value).put("id", id).put("has_children", inside.length > 0);
  }

  ObjectNode block(String type, String text, ObjectNode... inside) {
    return block(type, json("rich_text", text(text)), inside);
  }

  static ObjectNode child(String type, String id, String title) {
    return property(type, json("title", title)).put("id", id).put("has_children", true);
  }

  /** The ids whose blocks were asked for since the last call. */
  Set<String> takeBlockRequests() {
    Set<String> ids =
        site.requests.stream()
            .filter(request -> request.getMethod().equals("GET"))
            .filter(request -> request.getPath().startsWith("/v1/blocks/"))
            .map(FakeNotion::idOf)
            .collect(Collectors.toSet());
    site.requests.clear();
    return ids;
  }

  static String idOf(RecordedRequest request) {
    return request.getPath().split("[/?]", -1)[3].replace("-", "");
  }

  private MockResponse answer(RecordedRequest request) {
    if (!("Bearer " + TOKEN).equals(request.getHeader("Authorization"))
        || request.getHeader("Notion-Version") == null) {
      return error(401, "unauthorized");
    }
    if (!request.getMethod().equals("GET") && !request.getPath().endsWith("/query")) {
      return writes.answer(request);
    }
    String id = idOf(request);
    String kind = request.getPath().split("/", -1)[2];
    MockResponse fault =
        lastingFaults.getOrDefault(
            kind + "/" + id, faults.getOrDefault(id, new ArrayDeque<>()).poll());
    if (fault != null) {
      return fault;
    }
    ObjectNode found =
        switch (kind) {
          case "pages" -> pages.get(id);
          case "users" -> json("object", "user", "name", "Ines Marlow");
          case "blocks" ->
              list(children.get(id), request.getRequestUrl().queryParameter("start_cursor"));
          case "databases" ->
              rows.containsKey(id)
                  ? json("object", "database", "data_sources", List.of(json("id", id)))
                  : null;
          default ->
              request.getMethod().equals("GET")
                  ? FakeNotionWrites.SCHEMA
                  : query(id, Client.parse(request.getBody().clone().readUtf8()));
        };
    return found == null
        ? error(404, "object_not_found")
        : FakeSite.body("application/json", found.toString());
  }

  private ObjectNode query(String id, JsonNode query) {
    String from = query.at("/filter/created_time/on_or_after").asText();
    List<ObjectNode> matching =
        rows.get(id).stream()
            .map(pages::get)
            .filter(row -> !row.path("in_trash").asBoolean())
            .filter(row -> row.path("created_time").asText().compareTo(from) >= 0)
            .toList();
    ObjectNode list =
        list(matching.stream().limit(queryCap).toList(), query.path("start_cursor").textValue());
    return matching.size() > queryCap
        ? list.set("request_status", json("type", "incomplete"))
        : list;
  }

  private static ObjectNode list(List<ObjectNode> all, String cursor) {
    int start = cursor == null ? 0 : Integer.parseInt(cursor);
    int end = Math.min(all.size(), start + PAGE_SIZE);
    return json("object", "list", "results", all.subList(start, end), "has_more", end < all.size())
        .put("next_cursor", end < all.size() ? String.valueOf(end) : null);
  }

  static MockResponse error(int status, String code) {
    return FakeSite.status(status).setBody(json("object", "error", "code", code).toString());
  }

  @Override
  public void close() {
    site.close();
  }
}
