package dev.hopline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Scope;
import dev.hopline.core.TenantId;
import dev.hopline.index.ExactSearch;
import dev.hopline.index.Indexes;
import dev.hopline.index.LuceneVectors;
import dev.hopline.index.VectorLayout;
import dev.hopline.model.MiniLm;
import dev.hopline.store.Database;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import dev.hopline.testing.Client;
import dev.hopline.testing.JarServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * {@code million SET}: searches a million chunks and 100,000 in turns, with a 1 GB heap. Both are
 * made from what {@code speed SET} ingested, and are kept for the next run.
 */
public final class MillionChunks {
  private static final String SMALL = "large";
  private static final String HUGE = "huge";
  private static final int WARM_UP_ROUNDS = 15;
  private static final int ROUNDS = 6;
  private static final int POOL = 100;

  private MillionChunks() {}

  public static void main(String[] arguments) throws IOException {
    List<String> questions = Bench.questionsOf(Path.of(arguments[0]));
    Path folder = Bench.folder("million");
    Files.createDirectories(Bench.databaseIn(folder).getParent());
    try (Database database = Database.sqlite(Bench.databaseIn(folder))) {
      Store store = new Store(database);
      if (store.find(new TenantId(HUGE)).isEmpty()) {
        write(store);
      }
      try (JarServer server = Bench.serve(folder, Map.of("_JAVA_OPTIONS", "-Xmx1g"))) {
        buildIndexes(server);
        latency(server.admin(), questions);
        server.stop();
        assertThat(server.log()).doesNotContain("OutOfMemory", "ERROR");
      }
      Path index = Bench.databaseIn(folder).resolveSibling("index");
      try (Indexes indexes = new Indexes(index, VectorLayout.GRAPH, store)) {
        for (String tenant : List.of(SMALL, HUGE)) {
          double recall = recall(indexes, store.open(new TenantId(tenant)), questions);
          System.out.printf("HNSW recall@10 in %s: %.3f%n", tenant, recall);
        }
      }
    }
  }

  private static void write(Store store) {
    try (Database speed = Database.sqlite(Bench.databaseIn(Bench.folder("speed")))) {
      VariedCorpus varied = new VariedCorpus(store, new Store(speed).open(new TenantId("real")));
      varied.write(SMALL, 100_000);
      varied.write(HUGE, 1_000_000);
    }
  }

  private static void buildIndexes(JarServer server) {
    for (String tenant : List.of(SMALL, HUGE)) {
      double serving = Bench.millisOf(() -> Bench.awaitIndex(server.admin().in(tenant)));
      System.out.printf("The index of %s served after %.0f s%n", tenant, serving / 1000);
      double merging = Bench.millisOf(() -> Bench.awaitIdle(server));
      System.out.printf("  and was merged %.0f s later%n", merging / 1000);
    }
  }

  private static void latency(Client admin, List<String> questions) {
    List<Double> small = new ArrayList<>();
    List<Double> huge = new ArrayList<>();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      if (round == 0) {
        small.clear();
        huge.clear();
      }
      questions.forEach(asked -> small.add(Bench.searchMillis(admin.in(SMALL), "graph", asked)));
      questions.forEach(asked -> huge.add(Bench.searchMillis(admin.in(HUGE), "graph", asked)));
    }
    double base = Bench.percentile(small, 0.5);
    double median = Bench.percentile(huge, 0.5);
    System.out.printf(
        "Median search: %.1f ms in 100,000 chunks, %.1f ms in a million (p95 %.1f): %.2f%n",
        base, median, Bench.percentile(huge, 0.95), median / base);
  }

  /** Real corpora hold identical chunks, so any hit as near as the exact tenth counts. */
  private static double recall(Indexes indexes, TenantStore tenant, List<String> questions) {
    MiniLm model = new MiniLm();
    long found = 0;
    for (String question : questions) {
      float[] query = model.vectorOf(question);
      found +=
          indexes.read(
              tenant,
              Scope.ALL,
              snapshot -> {
                float tenth = ExactSearch.all(snapshot, query, 10).get(9).score();
                return new LuceneVectors()
                    .nearest(tenant, snapshot, Scope.ALL, query, POOL).stream()
                        .limit(10)
                        .filter(hit -> hit.score() > tenth - 1e-5)
                        .count();
              });
    }
    return found / (10.0 * questions.size());
  }
}
