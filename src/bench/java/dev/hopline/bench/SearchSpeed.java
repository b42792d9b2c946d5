package dev.hopline.bench;

import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Threads;
import dev.hopline.model.MiniLm;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.TenantStore;
import dev.hopline.testing.Client;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import java.time.Duration;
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
    String space =
        Integer.toBinaryString(asked.incrementAndGet()).replace('0', ' ').replace('1', '\t');
    String body = json("query", question + space, "mode", mode).toString();
    return Bench.millisOf(() -> admin.in(tenant).post("search", body).expect(200));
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

  void duringAnImport(List<JsonNode> corpus) {
    List<Double> idle = new ArrayList<>();
    List<Double> busy = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      idle.addAll(pacedSearches());
      Client importer = admin.newTenant();
      String job = importer.submit(corpus.subList(0, Math.min(corpus.size(), 500)));
      busy.addAll(pacedSearches());
      assertThat(importer.get("jobs/" + job).ok().path("status").asText()).isEqualTo("running");
      importer.delete("").expect(204);
      Threads.sleep(Duration.ofSeconds(3));
    }
    double before = Bench.percentile(idle, 0.95);
    double during = Bench.percentile(busy, 0.95);
    System.out.printf(
        "p95 idle %.1f ms, during an import %.1f ms: %.2f%n", before, during, during / before);
  }

  /** With pauses, as a chat backend asks, so the import has the cores in between. */
  private List<Double> pacedSearches() {
    List<Double> millis = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      Threads.sleep(Duration.ofMillis(40));
      millis.add(time("real", "graph", questions.get(i % questions.size())));
    }
    return millis;
  }

  void throughput() {
    double millis =
        Bench.millisOf(
            () -> Bench.inParallel(16, client -> questions.forEach(q -> time("real", "graph", q))));
    System.out.printf(
        "16 clients: %.0f graph searches a second%n", 16_000 * questions.size() / millis);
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
