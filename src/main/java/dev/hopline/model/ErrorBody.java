package dev.hopline.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses the body of a model server's error reply, whose shape differs from server to server. */
final class ErrorBody {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final List<String> MESSAGE_FIELDS = List.of("message", "error", "detail", "msg");

  private static final String KEY = "(api|subscription|access|auth\\w*)[ _-]?(key|token(?!s))";
  private static final String BAD = "(invalid|not valid|incorrect|wrong|expired|revoked|missing)";
  private static final Pattern BAD_KEY =
      Pattern.compile(
          String.format(
              "(?i)%1$s.{0,30}?%2$s|%2$s.{0,30}?%1$s|unauthenticated|authentication_?error",
              KEY, BAD));
  private static final Pattern ROLES = Pattern.compile("(?i)\\b(system|roles?|instructions?)\\b");

  private final String text;
  private final JsonNode json;

  ErrorBody(String text) {
    this.text = text;
    this.json = parse(text);
  }

  private static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      return TextNode.valueOf(text);
    }
  }

  /** The part that is meant for people, or else all of it. */
  String message() {
    return MESSAGE_FIELDS.stream()
        .flatMap(field -> json.findValues(field).stream())
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .findFirst()
        .orElse(text);
  }

  /**
   * Whether the error says that the API key is bad. Errors may quote the request, so phrases that
   * also occur in it are ignored.
   */
  boolean blamesTheKey(String request) {
    return strings(json)
        .flatMap(value -> BAD_KEY.matcher(value).results())
        .anyMatch(words -> !request.contains(words.group()));
  }

  boolean mentionsRoles() {
    return ROLES.matcher(message()).find();
  }

  private static Stream<String> strings(JsonNode node) {
    return node.isTextual()
        ? Stream.of(node.asText())
        : node.valueStream().flatMap(ErrorBody::strings);
  }
}
