package dev.hopline.source.webhook;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Moments;
import dev.hopline.source.sync.Found;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CMS's event, read through a {@link FieldMapping}. Anything but a delete is a publish. */
@Internal
public final class CmsEvent {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> ENVELOPES = List.of("data.", "entry.", "");
  private static final Pattern DELETE =
      Pattern.compile("(?i)(?:^|[._:/ -])(?:deleted?|removed?|unpublish(?:ed)?|trash(?:ed)?)$");
  private static final Pattern DRAFT = Pattern.compile("(?:drafts|versions)\\.");
  private static final Pattern HTML_START =
      Pattern.compile(
          "(?is)\\s*+(?:<!--.{0,500}?-->\\s*+)?<(?:p|div|h[1-6]|ul|ol|article|section|table|figure|blockquote)[\\s>]");

  /** Larger numbers are milliseconds: as seconds they would be past the year 5000. */
  private static final long LARGEST_SECONDS = 100_000_000_000L;

  /** A time further ahead would outdate every real event that follows it. */
  private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

  private final JsonNode json;
  private final Map<String, String> headers;
  private final FieldMapping mapping;

  public CmsEvent(byte[] body, Map<String, String> headers, FieldMapping mapping) {
    this.json = parse(body);
    this.headers = headers;
    this.mapping = mapping;
  }

  private static JsonNode parse(byte[] body) {
    try {
      if (JSON.readTree(body) instanceof ObjectNode object) {
        return object;
      }
      throw HoplineException.invalid("The event must be a JSON object.");
    } catch (IOException e) {
      throw HoplineException.invalid("The event is not valid JSON.");
    }
  }

  /** The CMS's id of the document. */
  public String key() {
    return text(field(mapping.id(), "_id", "id"))
        .orElseThrow(() -> missing("document id", "id", mapping.id()));
  }

  /**
   * Sanity sends unpublished work under ids of its own, if it is asked to. A draft shares its slug
   * with the published document, so Sanity's id counts whatever the mapping takes for the id.
   */
  public boolean isDraft() {
    Stream<String> ids = envelopes().flatMap(envelope -> text(at(envelope + "_id")).stream());
    if (!headers.containsKey("sanity-webhook-signature")) {
      return ids.anyMatch(id -> id.startsWith("drafts."));
    }
    // A projection may rename the id, or leave it to the header.
    Stream<String> others =
        Stream.of(
                header("sanity-document-id"),
                field(null, "_originalId"),
                field(null, "id"),
                field(null, "documentId"),
                field(mapping.id()))
            .flatMap(value -> text(value).stream());
    return Stream.concat(ids, others).anyMatch(id -> DRAFT.matcher(id).lookingAt());
  }

  /** Where the document may be: in the usual places, or on the way to its mapped id. */
  private Stream<String> envelopes() {
    String path = requireNonNullElse(mapping.id(), "");
    return Stream.concat(
        ENVELOPES.stream(),
        IntStream.range(0, path.length())
            .filter(at -> path.charAt(at) == '.')
            .mapToObj(dot -> path.substring(0, dot + 1)));
  }

  public boolean isDelete() {
    Optional<JsonNode> action =
        mapping.action() != null
            ? at(mapping.action())
            : at("operation")
                .or(() -> header("sanity-operation"))
                .or(() -> at("action"))
                .or(() -> at("event"))
                .or(() -> at("type"));
    return action.filter(value -> DELETE.matcher(value.asText()).find()).isPresent();
  }

  /** When it happened, in epoch milliseconds; {@code sentAt} if the event does not say. */
  public long time(Instant sentAt) {
    Optional<JsonNode> given =
        mapping.time() != null
            ? at(mapping.time())
            : at("timestamp")
                .or(() -> field(null, "_updatedAt", "updatedAt", "updated_at"))
                .or(() -> header("sanity-transaction-time"));
    long time = given.map(CmsEvent::millisOf).orElse(sentAt.toEpochMilli());
    if (time > sentAt.plus(FURTHEST_AHEAD).toEpochMilli()) {
      throw HoplineException.invalid(
          "The event's time is in the future. Point mapping.time at the time of the edit.");
    }
    return time;
  }

  private static long millisOf(JsonNode time) {
    String text = time.asText().strip();
    if (time.isNumber() || text.matches("\\d{1,18}")) {
      double number = time.asDouble();
      return Math.round(number > LARGEST_SECONDS ? number : number * 1000);
    }
    return Moments.parse("The event's time (mapping.time)", text.replaceFirst(" ", "T"))
        .toEpochMilli();
  }

  /** The document that the event publishes. */
  public Found document() {
    String title = text(field(mapping.title(), "title", "name")).orElse(null);
    String url =
        text(field(mapping.url(), "url"))
            .filter(given -> given.matches("https?://\\S+"))
            .orElse(null);
    Limits.checkLength("The event's url", url, Limits.URL_CHARS);
    // The body is required, or an event that only names the document would wipe its text.
    JsonNode body =
        field(mapping.body(), "body", "content", "markdown", "html", "text")
            .orElseThrow(() -> missing("body", "body", mapping.body()));
    if (body.isTextual() && HTML_START.matcher(body.asText()).lookingAt()) {
      return Found.ofHtml(key(), title, url, metadata(), body.asText());
    }
    if (!body.isTextual() && !PortableText.isOne(body)) {
      throw HoplineException.invalid(
          "The event's body must be markdown, HTML or Portable Text. Check mapping.body.");
    }
    String markdown = body.isTextual() ? body.asText() : PortableText.markdown(body);
    return Found.ofMarkdown(key(), title, url, metadata(), markdown);
  }

  private Map<String, Object> metadata() {
    Map<String, Object> values = new LinkedHashMap<>();
    requireNonNullElse(mapping.metadata(), Map.<String, String>of())
        .forEach((key, path) -> at(path).ifPresent(value -> values.put(key, flat(key, value))));
    return values;
  }

  private static Object flat(String key, JsonNode value) {
    if (value.isObject() || value.valueStream().anyMatch(JsonNode::isContainerNode)) {
      throw HoplineException.invalid(
          "mapping.metadata." + key + " leads to an object. Point it at a field inside that.");
    }
    return value.isArray()
        ? value.valueStream().filter(item -> !item.isNull()).map(JsonNode::asText).toList()
        : JSON.convertValue(value, Object.class);
  }

  private Optional<JsonNode> field(@Nullable String path, String... usualNames) {
    if (path != null) {
      return at(path);
    }
    return ENVELOPES.stream()
        .flatMap(envelope -> Arrays.stream(usualNames).map(name -> envelope + name))
        .flatMap(usual -> at(usual).stream())
        .findFirst();
  }

  /** A name after a list is looked up in each of its items. */
  private Optional<JsonNode> at(String path) {
    JsonNode node = json;
    for (String step : path.split("\\.", -1)) {
      if (!node.isArray()) {
        node = node.path(step);
      } else if (step.matches("\\d{1,9}")) {
        node = node.path(Integer.parseInt(step));
      } else {
        node =
            JSON.createArrayNode()
                .addAll(
                    node.valueStream()
                        .filter(item -> item.has(step))
                        .map(item -> item.get(step))
                        .toList());
      }
    }
    return Optional.of(node).filter(found -> !found.isMissingNode() && !found.isNull());
  }

  private Optional<JsonNode> header(String name) {
    return Optional.ofNullable(headers.get(name)).map(TextNode::valueOf);
  }

  private static Optional<String> text(Optional<JsonNode> value) {
    return value.map(JsonNode::asText).filter(text -> !text.isBlank());
  }

  private static HoplineException missing(String what, String part, @Nullable String path) {
    return HoplineException.invalid(
        "The event has no "
            + what
            + (path == null ? "" : " at \"" + path + "\"")
            + ". Say where it is with the source's mapping."
            + part
            + ".");
  }
}
