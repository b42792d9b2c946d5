package dev.hopline.extract;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.hopline.core.Entity;
import dev.hopline.core.Fact;
import dev.hopline.core.Limits;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.core.Statements;
import dev.hopline.core.Texts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The entities and facts in a model's reply, which may be wrapped in prose or a code fence, be a
 * bare list, or stop halfway.
 *
 * @param complete false if the JSON broke off; the items before the break are kept
 */
record ModelReply(Statements statements, boolean complete) {
  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  /**
   * How many opening brackets are tried as the start of the JSON, since prose before it may have
   * some.
   */
  private static final int MAX_STARTS = 8;

  private static final int MAX_DESCRIPTION_CHARS = 500;
  private static final double UNSTATED_CONFIDENCE = 0.8;

  /** Empty if the text holds nothing of the shape that was asked for. */
  static Optional<ModelReply> parse(String text) {
    Matcher start = Pattern.compile("[{\\[]").matcher(text);
    int from = 0;
    for (int tries = 0; tries < MAX_STARTS && start.find(from); tries++) {
      Collector collector = new Collector();
      int read = collector.read(text.substring(start.start()));
      if (collector.isUsable()) {
        Statements statements = new Statements(collector.entities, collector.facts);
        return Optional.of(new ModelReply(statements, collector.complete));
      }
      from = Math.min(text.length(), start.start() + Math.max(1, read));
    }
    return Optional.empty();
  }

  private static final class Collector {
    private final List<Entity> entities = new ArrayList<>();
    private final List<Fact> facts = new ArrayList<>();
    private boolean sawList;
    private boolean sawItem;
    private boolean complete;

    /** Reads one JSON value and returns how many characters it took, or 0 if it is broken. */
    int read(String json) {
      try (JsonParser parser = LENIENT.createParser(json)) {
        if (parser.nextToken() == JsonToken.START_ARRAY) {
          readList(parser);
        } else {
          readObject(parser);
        }
        complete = true;
        return (int) parser.currentLocation().getCharOffset();
      } catch (IOException e) {
        return 0;
      }
    }

    boolean isUsable() {
      boolean found = !entities.isEmpty() || !facts.isEmpty();
      return found || (complete && sawList && !sawItem);
    }

    private void readObject(JsonParser parser) throws IOException {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        boolean wanted = Set.of("entities", "facts").contains(parser.currentName());
        if (parser.nextToken() == JsonToken.START_ARRAY && wanted) {
          readList(parser);
        } else {
          parser.skipChildren();
        }
      }
    }

    private void readList(JsonParser parser) throws IOException {
      sawList = true;
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        sawItem = true;
        add(LENIENT.readTree(parser));
      }
    }

    private void add(JsonNode item) {
      if (item.isArray() && item.size() == 3) {
        addFact(item.get(0), item.get(1), item.get(2), UNSTATED_CONFIDENCE);
      } else if (item.has("subject")) {
        double confidence = item.path("confidence").asDouble(UNSTATED_CONFIDENCE);
        addFact(item.path("subject"), item.path("predicate"), item.path("object"), confidence);
      } else if (item.has("name")) {
        addEntity(item);
      } else {
        // A list that holds the object which was asked for.
        item.path("entities").forEach(this::add);
        item.path("facts").forEach(this::add);
      }
    }

    private void addFact(JsonNode subject, JsonNode predicate, JsonNode object, double confidence) {
      Fact fact =
          new Fact(
              name(subject),
              Names.predicate(name(predicate)),
              name(object),
              Double.isNaN(confidence) ? 0 : Math.max(0, Math.min(1, confidence)),
              Origin.MODEL);
      if (!fact.subject().isEmpty() && !fact.predicate().isEmpty() && !fact.object().isEmpty()) {
        facts.add(fact);
      }
    }

    private void addEntity(JsonNode item) {
      List<String> aliases = new ArrayList<>();
      item.path("aliases").forEach(alias -> aliases.add(name(alias)));
      String name = name(item.path("name"));
      String type = name(item.path("type"));
      String description = text(item.path("description"), MAX_DESCRIPTION_CHARS);
      if (!name.isEmpty()) {
        entities.add(
            new Entity(
                name,
                type.isEmpty() ? null : type,
                aliases,
                description.isEmpty() ? null : description));
      }
    }

    private static String name(JsonNode node) {
      return text(node, Limits.NAME_CHARS);
    }

    private static String text(JsonNode node, int maxChars) {
      boolean scalar = node.isTextual() || node.isNumber();
      return scalar ? Texts.head(Texts.oneLine(node.asText()), maxChars) : "";
    }
  }
}
