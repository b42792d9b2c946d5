package dev.hopline.bench;

import static dev.hopline.testing.Client.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.model.MiniLm;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.TenantStore;
import dev.hopline.testing.Client;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Searches over HTTP, always with a query that the server has not cached. */
final class SearchSpeed {
  private static final int WARM_UP_ROUNDS = 30;
  private static final int ROUNDS = 6;
  private static final int SEARCHES_A_TURN = 320;

  private final Client admin;
  private final List<String> questions;
  private final MiniLm model = new MiniLm();
  private final InMemoryEmbeddingStore<TextSegment> everything = new InMemoryEmbeddingStore<>();
  private final InMemoryEmbeddingStore<TextSegment> oneBucket = new InMemoryEmbeddingStore<>();
  private final AtomicInteger asked = new AtomicInteger();

  SearchSpeed(Client admin, List<String> questions, TenantStore large) {
    this.admin = admin;
    this.questions = questions;
    for (ChangeLog.Entry entry : large.log().after(0, Integer.MAX_VALUE)) {
      large.log().replay(entry, this::addToBaseline);
    }
  }

  private void addToBaseline(ChangeLog.FullChunk full) {
    everything.add(full.chunk().id(), Embedding.from(full.vector()));
    if (full.document().metadata().values().get("bucket").equals(0)) {
      oneBucket.add(full.chunk().id(), Embedding.from(full.vector()));
    }
  }

  private double time(String tenant, String mode, String question) {
    return Bench.searchMillis(admin.in(tenant), mode, question);
  }

  private List<EmbeddingMatch<TextSegment>> exact(
      InMemoryEmbeddingStore<TextSegment> store, String question) {
    Embedding query = model.embed(question).content();
    return store
        .search(EmbeddingSearchRequest.builder().queryEmbedding(query).maxResults(10).build())
        .matches();
  }

  void latency() {
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      questions.forEach(question -> time("large", "graph", question));
    }
    Map<String, List<Double>> times = new TreeMap<>();
    BiConsumer<String, Double> note =
        (name, millis) -> times.computeIfAbsent(name, any -> new ArrayList<>()).add(millis);
    for (int round = 0; round < ROUNDS; round++) {
      for (String tenant : List.of("real", "medium", "large")) {
        for (String question : questions) {
          note.accept(tenant + " vector", time(tenant, "vector", question));
          note.accept(tenant + " graph", time(tenant, "graph", question));
        }
      }
      questions.forEach(
          question -> note.accept("in-memory", Bench.millisOf(() -> exact(everything, question))));
    }
    ToDoubleFunction<String> median = name -> Bench.percentile(times.get(name), 0.5);
    times.forEach(
        (name, millis) ->
            System.out.printf(
                "  %-14s median %.1f ms, p95 %.1f ms%n",
                name, median.applyAsDouble(name), Bench.percentile(millis, 0.95)));
    for (List<String> pair :
        List.of(
            List.of("real graph", "real vector"),
            List.of("in-memory", "large graph"),
            List.of("large graph", "medium graph"))) {
      double ratio = median.applyAsDouble(pair.get(0)) / median.applyAsDouble(pair.get(1));
      System.out.printf("%s / %s: %.2f%n", pair.get(0), pair.get(1), ratio);
    }
  }

  void recall() {
    System.out.printf(
        "HNSW recall@10: %.3f; under a 1%% filter: %.3f%n",
        recall(everything, json()), recall(oneBucket, json("bucket", 0)));
  }

  /** Real corpora hold identical chunks, so any hit as near as the exact tenth counts. */
  private double recall(InMemoryEmbeddingStore<TextSegment> store, JsonNode filter) {
    long found = 0;
    for (String question : questions) {
      double tenth = 2 * exact(store, question).get(9).score() - 1;
      JsonNode hits =
          admin
              .in("large")
              .search(question, "mode", "vector", "topK", 10, "filter", filter)
              .path("hits");
      found +=
          hits.valueStream().filter(hit -> hit.path("score").asDouble() > tenth - 6e-5).count();
    }
    return found / (10.0 * questions.size());
  }

  /** One search of the real tenant, in milliseconds. */
  double timeNext() {
    return time("real", "graph", questions.get(asked.incrementAndGet() % questions.size()));
  }

  /** One client and sixteen take turns, so a noisy machine slows both alike. */
  void throughput() {
    double one = 0;
    double sixteen = 0;
    for (int round = 0; round < ROUNDS; round++) {
      one += millisForSearches(1);
      sixteen += millisForSearches(16);
    }
    double searches = 1000.0 * ROUNDS * SEARCHES_A_TURN;
    System.out.printf(
        "Searches a second: %.0f with one client, %.0f with 16: %.2f%n",
        searches / one, searches / sixteen, one / sixteen);
  }

  private double millisForSearches(int clients) {
    return Bench.millisOf(
        () ->
            Bench.inParallel(
                clients,
                client -> IntStream.range(0, SEARCHES_A_TURN / clients).forEach(at -> timeNext())));
  }

  void smallTenantsInTurn(int tenants) {
    for (String pass : List.of("building each index", "reopening each index")) {
      List<Double> millis =
          IntStream.range(0, tenants)
              .mapToObj(i -> time("small-" + i, "graph", questions.get(i % questions.size())))
              .toList();
      System.out.printf(
          "%d small tenants in turn, %s: median %.1f ms%n",
          tenants, pass, Bench.percentile(millis, 0.5));
    }
  }
}
