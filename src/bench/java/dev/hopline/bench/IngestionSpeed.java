package dev.hopline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.chunk.Chunker;
import dev.hopline.core.Passage;
import dev.hopline.model.MiniLm;
import dev.hopline.model.WordPieces;
import dev.hopline.testing.Client;
import dev.hopline.testing.JarServer;
import dev.langchain4j.data.document.Document;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingStoreIngestor;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Hopline's whole ingestion beside LangChain4j's ingestor, which only embeds the same chunks with
 * the same model, on one thread a core. They take turns, so a noisy machine slows both alike.
 */
final class IngestionSpeed {
  private static final int DOCUMENTS_A_TURN = 1_000;

  private IngestionSpeed() {}

  static void run(JarServer server, Client tenant, List<JsonNode> corpus) {
    Chunker chunker = new Chunker(WordPieces::count, WordPieces.MAX_TEXT_TOKENS);
    EmbeddingStoreIngestor baseline =
        EmbeddingStoreIngestor.builder()
            .embeddingModel(new MiniLm())
            .embeddingStore(new InMemoryEmbeddingStore<TextSegment>())
            .documentSplitter(document -> List.of(document.toTextSegment()))
            .build();
    double ours = 0;
    double theirs = 0;
    int chunks = 0;
    for (List<JsonNode> slice : Bench.slices(corpus, DOCUMENTS_A_TURN)) {
      ours +=
          Bench.millisOf(
              () -> {
                tenant.ingest(slice);
                // The clock runs until the index has caught up too.
                tenant.search("anything");
              });
      // What the server does afterwards is charged to it as if it had kept all cores busy.
      Duration before = server.cpuTime();
      Bench.awaitIdle(server);
      ours +=
          server.cpuTime().minus(before).toMillis()
              / (double) Runtime.getRuntime().availableProcessors();
      Queue<String> texts = new ConcurrentLinkedQueue<>(chunksOf(slice, chunker));
      chunks += texts.size();
      theirs += Bench.millisOf(() -> embedAll(texts, baseline));
    }
    System.out.printf(
        "Ingestion: %d chunks; Hopline %.1f a second, bare embedding %.1f; ratio %.2f%n",
        chunks, 1000 * chunks / ours, 1000 * chunks / theirs, theirs / ours);
  }

  private static List<String> chunksOf(List<JsonNode> documents, Chunker chunker) {
    List<String> texts = new ArrayList<>();
    for (JsonNode document : documents) {
      String title = document.path("title").asText(null);
      for (Passage passage : chunker.split(title, document.path("text").asText())) {
        texts.add(Chunker.embeddingText(title, passage.headings(), passage.searchText()));
      }
    }
    return texts;
  }

  private static void embedAll(Queue<String> texts, EmbeddingStoreIngestor baseline) {
    Bench.inParallel(
        Runtime.getRuntime().availableProcessors(),
        thread -> {
          for (String text = texts.poll(); text != null; text = texts.poll()) {
            baseline.ingest(Document.from(text));
          }
        });
  }
}
