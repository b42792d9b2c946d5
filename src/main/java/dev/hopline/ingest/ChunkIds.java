package dev.hopline.ingest;

import dev.hopline.chunk.Chunker;
import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Derives the ids of one document's chunks from their content. It must be given them in reading
 * order.
 */
final class ChunkIds {
  private final DocumentInfo document;
  private final Map<String, Integer> occurrences = new HashMap<>();

  ChunkIds(DocumentInfo document) {
    this.document = document;
  }

  /** The ids that stored chunks would have got in that document. */
  static List<String> of(DocumentInfo document, List<Chunk> chunks) {
    ChunkIds ids = new ChunkIds(document);
    List<String> named = new ArrayList<>();
    chunks.forEach(
        chunk -> named.add(ids.next(chunk.headings(), chunk.text(), chunk.searchText())));
    return named;
  }

  String next(List<String> headings, String text, String searchText) {
    String content =
        Digests.of(
            Chunker.embeddingText(document.title(), headings, searchText),
            String.join("\n", headings),
            text);
    int occurrence = occurrences.merge(content, 1, Integer::sum);
    return Digests.of(document.id(), content, String.valueOf(occurrence));
  }
}
