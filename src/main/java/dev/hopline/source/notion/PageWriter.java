package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Creates, rewrites and trashes pages, in requests that stay within Notion's limits. */
record PageWriter(NotionApi api) {
  private static final int BLOCKS_A_LIST = 100;
  private static final int BLOCKS_A_REQUEST = 1_000;

  /** Notion takes 500 KB. The rest is left for a page's properties. */
  private static final int BYTES_A_REQUEST = 450_000;

  /** A page that was just created, with that many of its blocks. */
  record Created(String id, int blocks) {}

  /**
   * A block as it goes into a request, and those of its children that must follow in later ones.
   */
  private record Part(ObjectNode json, int blocks, List<Block> later) {
    /**
     * Children come along only if they have none themselves, which is within any limit on nesting.
     */
    static Part of(Block block) {
      int along = 0;
      int bytes = Block.bytesOf(block.toJson(0));
      for (Block child : block.children()) {
        bytes += Block.bytesOf(child.toJson(0));
        if (along == BLOCKS_A_LIST
            || !child.children().isEmpty()
            || bytes > 2 * RichText.MAX_BYTES) {
          break;
        }
        along++;
      }
      return new Part(
          block.toJson(along), 1 + along, block.children().subList(along, block.children().size()));
    }
  }

  Created create(String dataSource, ObjectNode properties, List<Block> blocks) {
    // The reply does not name the new blocks, so none can be sent that needs a later request.
    List<Part> first =
        firstBatch(blocks).stream().takeWhile(part -> part.later().isEmpty()).toList();
    ObjectNode body = withChildren(first).set("properties", properties);
    body.putObject("parent")
        .put("type", "data_source_id")
        .put("data_source_id", NotionIds.dashed(dataSource));
    return new Created(
        NotionIds.of(api.write("POST", "pages", body, "page").path("id")), first.size());
  }

  void append(String parent, List<Block> blocks) {
    for (int from = 0; from < blocks.size(); ) {
      List<Part> batch = firstBatch(blocks.subList(from, blocks.size()));
      JsonNode results =
          api.write(
                  "PATCH",
                  "blocks/" + NotionIds.dashed(parent) + "/children",
                  withChildren(batch),
                  "list")
              .path("results");
      for (int at = 0; at < batch.size(); at++) {
        append(
            NotionIds.of(results.path(results.size() - batch.size() + at).path("id")),
            batch.get(at).later());
      }
      from += batch.size();
    }
  }

  private static List<Part> firstBatch(List<Block> blocks) {
    List<Part> batch = new ArrayList<>();
    int count = 0;
    int bytes = 0;
    for (Block block : blocks) {
      Part part = Part.of(block);
      count += part.blocks();
      bytes += Block.bytesOf(part.json());
      if (batch.size() == BLOCKS_A_LIST || count > BLOCKS_A_REQUEST || bytes > BYTES_A_REQUEST) {
        break;
      }
      batch.add(part);
    }
    return batch;
  }

  private static ObjectNode withChildren(List<Part> parts) {
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    body.putArray("children").addAll(parts.stream().map(Part::json).toList());
    return body;
  }

  /**
   * Gives the page these blocks. Each deletion is a request, so the blocks at its start are kept or
   * changed in place for as long as that is possible. A page that someone made inside it stays.
   *
   * @param digests of the blocks that were last written; empty if that write did not finish
   */
  void rewrite(String page, List<String> digests, List<Block> blocks) {
    List<JsonNode> present = api.children(page).stream().filter(block -> !isPage(block)).toList();
    int reusable = present.size() == digests.size() ? Math.min(present.size(), blocks.size()) : 0;
    int kept = 0;
    while (kept < reusable && reuse(present.get(kept), digests.get(kept), blocks.get(kept))) {
      kept++;
    }
    for (JsonNode block : present.subList(kept, present.size())) {
      if (!holdsPage(block)) {
        api.write("DELETE", pathOf(block), null, "block");
      }
    }
    append(page, blocks.subList(kept, blocks.size()));
  }

  private boolean reuse(JsonNode present, String digest, Block wanted) {
    if (!present.path("type").asText().equals(wanted.type())) {
      return false;
    }
    if (digest.equals(wanted.digest())) {
      return true;
    }
    boolean inPlace = wanted.children().isEmpty() && digest.startsWith(wanted.shape());
    if (inPlace) {
      api.write(
          "PATCH",
          pathOf(present),
          JsonNodeFactory.instance.objectNode().set(wanted.type(), wanted.content()),
          "block");
    }
    return inPlace;
  }

  private static boolean isPage(JsonNode block) {
    return Set.of("child_page", "child_database").contains(block.path("type").asText());
  }

  private boolean holdsPage(JsonNode block) {
    return block.path("has_children").asBoolean()
        && api.children(NotionIds.of(block.path("id"))).stream()
            .anyMatch(child -> isPage(child) || holdsPage(child));
  }

  private static String pathOf(JsonNode block) {
    return "blocks/" + NotionIds.dashed(NotionIds.of(block.path("id")));
  }

  void setProperties(String page, ObjectNode properties) {
    update(page, JsonNodeFactory.instance.objectNode().set("properties", properties));
  }

  /** Does nothing if someone else has trashed or deleted the page. */
  void trash(String page) {
    if (exists(page)) {
      update(page, JsonNodeFactory.instance.objectNode().put("in_trash", true));
    }
  }

  boolean exists(String page) {
    try {
      return !NotionApi.isTrashed(api.page(page));
    } catch (NotionApi.Refused gone) {
      return false;
    }
  }

  private void update(String page, ObjectNode change) {
    api.write("PATCH", "pages/" + NotionIds.dashed(page), change, "page");
  }
}
