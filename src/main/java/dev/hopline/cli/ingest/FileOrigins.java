package dev.hopline.cli.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.client.ApiException;
import dev.hopline.core.Digests;
import dev.hopline.core.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Warns where a file has replaced a document from another folder, as when two folders each have a
 * README.md. The server is told only a digest of each folder's path.
 */
final class FileOrigins {
  private final TenantApi api;
  private final Map<String, Path> fileById;
  private final Map<Path, String> originOfFolder = new HashMap<>();

  FileOrigins(TenantApi api, Map<String, Path> fileById) {
    this.api = api;
    this.fileById = fileById;
  }

  /** Records where the stored documents came from, and adds the warnings to their results. */
  void check(JsonNode results) {
    List<JsonNode> stored = results.valueStream().filter(result -> !result.has("error")).toList();
    for (int from = 0; from < stored.size(); from += Limits.BATCH_DOCUMENTS) {
      checkBatch(stored.subList(from, Math.min(stored.size(), from + Limits.BATCH_DOCUMENTS)));
    }
  }

  private void checkBatch(List<JsonNode> results) {
    Set<String> fromElsewhere = record(results);
    for (JsonNode result : results) {
      if (fromElsewhere.contains(idOf(result))
          && result.path("status").asText().equals("indexed")) {
        result
            .withArrayProperty("warnings")
            .add(
                fileById.get(idOf(result))
                    + " has replaced a document of this id from another folder. To keep both,"
                    + " ingest each folder again with its own --prefix.");
      }
    }
  }

  private Set<String> record(List<JsonNode> results) {
    ObjectNode origins = TenantApi.object();
    for (JsonNode result : results) {
      Path file = fileById.get(idOf(result));
      if (file != null) {
        origins.put(
            idOf(result), originOfFolder.computeIfAbsent(file.getParent(), FileOrigins::digest));
      }
    }
    Set<String> changed = new HashSet<>();
    try {
      JsonNode reply = api.post("/origins", TenantApi.object().set("origins", origins));
      reply.path("changed").forEach(id -> changed.add(id.asText()));
    } catch (ApiException.NotFound e) {
      // A server of an earlier release has no such route.
    }
    return changed;
  }

  private static String idOf(JsonNode result) {
    return result.path("documentId").asText();
  }

  private static String digest(Path folder) {
    try {
      return Digests.of(folder.toRealPath().toUri().toString());
    } catch (IOException goneMeanwhile) {
      return Digests.of(folder.toUri().toString());
    }
  }
}
