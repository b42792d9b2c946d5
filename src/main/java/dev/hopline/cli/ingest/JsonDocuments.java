package dev.hopline.cli.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The documents in the JSON files among some local files. Each file is read twice, first for its
 * ids and then to be sent, so that only one is in memory at a time.
 */
final class JsonDocuments {
  private record Failure(String place, String error) {}

  private final LocalFiles local;
  private final String prefix;
  private final ObjectNode metadata;
  private final @Nullable String charset;
  private final List<Path> files = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Path> fileById = new HashMap<>();
  private boolean knowsAllIds = true;

  /** JSON in a folder that holds no documents is added to what {@code local} skipped. */
  JsonDocuments(LocalFiles local, String prefix, ObjectNode metadata, @Nullable String charset) {
    this.local = local;
    this.prefix = prefix;
    this.metadata = metadata;
    this.charset = charset;
    local.jsonFiles().forEach(this::survey);
  }

  private void survey(String name, Path path) {
    Survey survey = new Survey(name, path);
    try {
      JsonFile file = new JsonFile(path, charset);
      file.read(survey);
      file.warnings().forEach(warning -> warnings.add("warning " + name + ": " + warning));
    } catch (HoplineException e) {
      survey.unreadable(name, e.detail());
    }
    if (survey.documents == 0 && survey.failed.isEmpty()) {
      survey.unreadable(name, "The file holds no documents.");
    }
    if (survey.documents > 0) {
      files.add(path);
    } else if (!local.wasNamed(path)) {
      local.skip(
          name,
          survey.unreadable
              ? "empty, or not readable as JSON"
              : "JSON, but not of documents with an id and a text");
      knowsAllIds &= !survey.unreadable;
      return;
    }
    failures.addAll(survey.failed);
    knowsAllIds &= survey.lostIds == 0;
  }

  private final class Survey implements JsonFile.Values {
    private final String name;
    private final Path path;
    private final List<Failure> failed = new ArrayList<>();
    private int documents;
    private int lostIds;
    private boolean unreadable;

    Survey(String name, Path path) {
      this.name = name;
      this.path = path;
    }

    @Override
    public void accept(String place, JsonNode value) {
      try {
        String id = JsonRecord.toDocument(value, prefix, metadata).path("id").asText();
        documents++;
        if (local.files().containsKey(id) || fileById.putIfAbsent(id, path) != null) {
          failed.add(
              new Failure(
                  name + ", " + place, "Another document already has the id \"" + id + "\"."));
        }
      } catch (HoplineException e) {
        lostIds++;
        failed.add(new Failure(name + ", " + place, e.detail()));
      }
    }

    @Override
    public void broken(String place) {
      unreadable(name + ", " + place, "This is not valid JSON.");
    }

    void unreadable(String place, String error) {
      unreadable = true;
      lostIds++;
      failed.add(new Failure(place, error));
    }
  }

  int count() {
    return fileById.size() + failures.size();
  }

  boolean has(String id) {
    return fileById.containsKey(id);
  }

  Map<String, Path> fileById() {
    return fileById;
  }

  /** If not, a stored document that seems to be gone may be one that could not be read. */
  boolean knowsAllIds() {
    return knowsAllIds;
  }

  List<String> warnings() {
    return warnings;
  }

  void send(TenantApi api, JobProgress progress) {
    failures.forEach(failure -> progress.fail(failure.place(), failure.error()));
    JsonBatches batches = new JsonBatches(api, progress);
    Set<String> unsent = new HashSet<>(fileById.keySet());
    JsonFile.Values sender =
        new JsonFile.Values() {
          @Override
          public void accept(String place, JsonNode value) {
            documentOf(value)
                .filter(document -> unsent.remove(document.path("id").asText()))
                .ifPresent(batches::add);
          }

          @Override
          public void broken(String place) {}
        };
    files.forEach(path -> new JsonFile(path, charset).read(sender));
    batches.flush();
  }

  private Optional<ObjectNode> documentOf(JsonNode value) {
    try {
      return Optional.of(JsonRecord.toDocument(value, prefix, metadata));
    } catch (HoplineException reportedBySurvey) {
      return Optional.empty();
    }
  }
}
