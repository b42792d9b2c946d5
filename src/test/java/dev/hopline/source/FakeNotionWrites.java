package dev.hopline.source;

import static dev.hopline.testing.Client.json;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Digests;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeSite;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.RecordedRequest;

/**
 * The writing half of {@link FakeNotion}, which refuses what Notion's documented limits do not
 * allow.
 */
final class FakeNotionWrites {
  static final ObjectNode SCHEMA =
      json(
          "object",
          "data_source",
          "properties",
          json(
              "Name",
              json("type", "title"),
              "Due",
              json("type", "date"),
              "Date",
              json("type", "date"),
              "Link",
              json("type", "url")));

  /** Each takes the place of one creation's reply, and is given what carries the creation out. */
  final Queue<Function<Supplier<MockResponse>, MockResponse>> creationFaults =
      new ConcurrentLinkedQueue<>();

  final List<String> refusals = new CopyOnWriteArrayList<>();
  final List<String> requests = new CopyOnWriteArrayList<>();
  private final FakeNotion notion;

  FakeNotionWrites(FakeNotion notion) {
    this.notion = notion;
  }

  synchronized MockResponse answer(RecordedRequest request) {
    requests.add(request.getMethod() + " " + request.getPath().replace("-", ""));
    JsonNode body = Client.parse(request.getBody().clone().readUtf8());
    if (request.getBodySize() > 500_000
        || body.findValues("object").size() > 1_000
        || !withinLimits(body, 0)) {
      refusals.add(request.getPath());
      return FakeNotion.error(400, "validation_error");
    }
    if (request.getPath().equals("/v1/pages")) {
      return requireNonNullElse(creationFaults.poll(), Supplier<MockResponse>::get)
          .apply(() -> create(body));
    }
    String id = FakeNotion.idOf(request);
    if (request.getPath().startsWith("/v1/pages/")) {
      return reply(update(id, body));
    }
    if (request.getPath().endsWith("/children")) {
      return reply(json("object", "list", "results", append(id, body.path("children"))));
    }
    notion.children.replaceAll(
        (parent, blocks) ->
            request.getMethod().equals("DELETE")
                ? blocks.stream().filter(block -> !block.path("id").asText().equals(id)).toList()
                : blocks);
    if (body.isObject()) {
      blockOf(id).ifPresent(block -> block.setAll(asRead(body)));
    }
    return reply(json("object", "block"));
  }

  private static boolean withinLimits(JsonNode node, int nesting) {
    String link = node.at("/link/url").asText("https://none");
    boolean fits =
        (!node.isArray() || node.size() <= 100)
            && node.asText().length() <= 2_000
            && link.matches("(https?://|mailto:)\\S+")
            && nesting <= 2;
    return fits
        && (!node.has("table_width") || node.has("children"))
        && withinLimitsInside(node, nesting);
  }

  private static boolean withinLimitsInside(JsonNode node, int nesting) {
    if (node.isArray()) {
      return node.valueStream().allMatch(element -> withinLimits(element, nesting));
    }
    return node.propertyStream()
        .allMatch(
            field ->
                withinLimits(
                    field.getValue(), nesting + (field.getKey().equals("children") ? 1 : 0)));
  }

  private synchronized MockResponse create(JsonNode body) {
    String id = notion.page("");
    notion
        .pages
        .get(id)
        .put("created_time", Instant.now().truncatedTo(ChronoUnit.MINUTES).toString());
    append(id, body.path("children"));
    ObjectNode page = update(id, body);
    notion.rows.compute(
        body.at("/parent/data_source_id").asText().replace("-", ""),
        (database, rows) -> Stream.concat(rows.stream(), Stream.of(id)).toList());
    return reply(page);
  }

  private ObjectNode update(String id, JsonNode body) {
    ObjectNode page =
        notion.pages.get(id).deepCopy().put("in_trash", body.path("in_trash").asBoolean());
    if (body.has("properties")) {
      page.set("properties", asRead(body.path("properties")));
    }
    notion.pages.put(id, page);
    return page;
  }

  private List<ObjectNode> append(String parent, JsonNode given) {
    List<ObjectNode> added = new ArrayList<>();
    for (JsonNode block : given) {
      String id = Digests.random(16);
      ObjectNode stored = asRead(block).put("id", id);
      stored.withObjectProperty(block.path("type").asText()).remove("children");
      JsonNode inner = block.path(block.path("type").asText()).path("children");
      notion.children.put(id, List.of());
      stored.put("has_children", !inner.isEmpty() && !append(id, inner).isEmpty());
      added.add(stored);
    }
    notion.children.compute(
        parent, (id, blocks) -> Stream.concat(blocks.stream(), added.stream()).toList());
    blockOf(parent).ifPresent(block -> block.put("has_children", true));
    return added;
  }

  private Optional<ObjectNode> blockOf(String id) {
    return notion.children.values().stream()
        .flatMap(List::stream)
        .filter(block -> block.path("id").asText().equals(id))
        .findFirst();
  }

  /** Notion adds these fields to each run of rich text. */
  private static ObjectNode asRead(JsonNode written) {
    ObjectNode read = written.deepCopy();
    for (JsonNode run : read.findParents("text")) {
      ((ObjectNode) run)
          .put("plain_text", run.at("/text/content").asText())
          .put("href", run.at("/text/link/url").textValue());
    }
    return read;
  }

  private static MockResponse reply(JsonNode body) {
    return FakeSite.body("application/json", body.toString());
  }
}
