package dev.hopline.source.notion;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Digests;
import java.util.List;

/**
 * A Notion block that is to be written. {@code content} is what stands under its type, without its
 * children.
 */
record Block(String type, ObjectNode content, List<Block> children) {
  static Block ofText(String type, ArrayNode richText, List<Block> children) {
    return new Block(
        type, JsonNodeFactory.instance.objectNode().set("rich_text", richText), children);
  }

  static int bytesOf(JsonNode json) {
    return json.toString().getBytes(UTF_8).length;
  }

  /** The block for a request, with that many of its children but none of theirs. */
  ObjectNode toJson(int withChildren) {
    ObjectNode body = content.deepCopy();
    children
        .subList(0, withChildren)
        .forEach(child -> body.withArray("children").add(child.toJson(0)));
    return JsonNodeFactory.instance
        .objectNode()
        .put("object", "block")
        .put("type", type)
        .set(type, body);
  }

  /** The start of a digest says whether one block can be changed into another in place. */
  String shape() {
    return children.isEmpty() ? type + ":" : ":";
  }

  String digest() {
    return shape()
        + Digests.of(
            type, content.toString(), children.stream().map(Block::digest).toList().toString());
  }
}
