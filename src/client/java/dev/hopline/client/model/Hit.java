package dev.hopline.client.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A passage that a search found.
 *
 * @param score from 0 to 1
 * @param via the hops that reached it; empty for a direct hit
 * @param alsoIn the documents whose near-copies were folded into it
 * @param why each signal's share of the score, if the question asked to explain
 */
public record Hit(
    String chunkId,
    String documentId,
    String title,
    @Nullable String url,
    List<String> headings,
    @Nullable Integer page,
    @Nullable Location location,
    String text,
    double score,
    Map<String, Object> metadata,
    List<Step> via,
    List<String> alsoIn,
    Map<String, Double> why) {

  /** One hop, from a passage through an entity that it names. */
  public record Step(String fromChunkId, String fromDocumentId, String entity) {}

  /**
   * The document's metadata together with what a citation needs: {@code documentId}, {@code
   * chunkId}, {@code title}, and where they are known {@code url}, {@code headings}, {@code page},
   * {@code file}, {@code slide} and {@code sheet}. These take the place of metadata of the same
   * names.
   */
  public Map<String, Object> metadataWithCitation() {
    Map<String, @Nullable Object> citation = new LinkedHashMap<>();
    citation.put("documentId", documentId);
    citation.put("chunkId", chunkId);
    citation.put("title", title);
    citation.put("url", url);
    citation.put("headings", headings.isEmpty() ? null : String.join(" > ", headings));
    citation.put("page", page);
    if (location != null) {
      citation.put("file", location.file());
      citation.put("slide", location.slide());
      citation.put("sheet", location.sheet());
    }
    Map<String, Object> all = new LinkedHashMap<>(metadata);
    citation.forEach(
        (name, value) -> {
          if (value != null) {
            all.put(name, value);
          }
        });
    return all;
  }
}
