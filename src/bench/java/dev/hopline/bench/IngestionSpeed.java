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
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.embedding.onnx.allminilml6v2q.AllMiniLmL6V2QuantizedEmbeddingModel;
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
 *
 * <p>LangChain4j's own wrapper of the model reads only a chunk's first 128 tokens, so the ingestor
 * also runs with Hopline's wrapper, which reads all of them.
 */
final class IngestionSpeed {
  private static final int DOCUMENTS_A_TURN = 1_000;

  private IngestionSpeed() {}

  static void run(JarServer server, Client tenant, List<JsonNode> corpus) {
    Chunker chunker = new Chunker(WordPieces::count, WordPieces.MAX_TEXT_TOKENS);
    EmbeddingStoreIngestor wholeChunks = ingestor(new MiniLm());
    EmbeddingStoreIngestor ownSettings = ingestor(langChain4jModel());
    double ours = 0;
    double whole = 0;
    double own = 0;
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
      List<String> texts = chunksOf(slice, chunker);
      chunks += texts.size();
      whole += Bench.millisOf(() -> embedAll(texts, wholeChunks));
      own += Bench.millisOf(() -> embedAll(texts, ownSettings));
    }
    System.out.printf("Ingestion of %d chunks: %.1f a second%n", chunks, 1000 * chunks / ours);
    String line = "  bare embedding %s: %.1f a second; ratio %.2f%n";
    System.out.printf(line, "of whole chunks", 1000 * chunks / whole, whole / ours);
    System.out.printf(line, "with LangChain4j's settings", 1000 * chunks / own, own / ours);
  }

  private static EmbeddingModel langChain4jModel() {
    // Its tokenizer would otherwise report to a cloud metadata address.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    return new AllMiniLmL6V2QuantizedEmbeddingModel();
  }

  private static EmbeddingStoreIngestor ingestor(EmbeddingModel model) {
    return EmbeddingStoreIngestor.builder()
        .embeddingModel(model)
        .embeddingStore(new InMemoryEmbeddingStore<TextSegment>())
        .documentSplitter(document -> List.of(document.toTextSegment()))
        .build();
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

  private static void embedAll(List<String> chunks, EmbeddingStoreIngestor baseline) {
    Queue<String> texts = new ConcurrentLinkedQueue<>(chunks);
    Bench.inParallel(
        Runtime.getRuntime().availableProcessors(),
        thread -> {
          for (String text = texts.poll(); text != null; text = texts.poll()) {
            baseline.ingest(Document.from(text));
          }
        });
  }
}
