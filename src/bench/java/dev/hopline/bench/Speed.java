package dev.hopline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.TenantId;
import dev.hopline.store.Database;
import dev.hopline.store.Store;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.JarServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The speed benchmark: {@code speed SET [ingestion|search]}. The search part alone reuses what an
 * earlier run ingested. Its tenants are "real" (the set), "medium" (10,000 chunks), "large"
 * (100,000) and "doomed" (30,000), which it deletes.
 */
public final class Speed {
  private static final int SMALL_TENANTS = 1_000;

  private Speed() {}

  public static void main(String[] arguments) throws IOException {
    Path set = Path.of(arguments[0]);
    String part = arguments.length > 1 ? arguments[1] : "all";
    List<JsonNode> corpus = Bench.lines(set.resolve("corpus.jsonl"));
    if (!part.equals("search")) {
      try (JarServer server = Bench.serve(Bench.emptyFolder("speed"), Map.of())) {
        server.admin().in("real").put("", "").expect(201);
        IngestionSpeed.run(server, server.admin().in("real"), corpus);
        server.stop();
      }
    }
    if (!part.equals("ingestion")) {
      search(Bench.folder("speed"), corpus, Bench.questionsOf(set));
    }
  }

  private static void search(Path folder, List<JsonNode> corpus, List<String> questions)
      throws IOException {
    try (Database database = Database.sqlite(Bench.databaseIn(folder))) {
      Store store = new Store(database);
      if (store.find(new TenantId("large")).isEmpty()) {
        VariedCorpus varied = new VariedCorpus(store, store.open(new TenantId("real")));
        varied.write("medium", 10_000);
        IntStream.range(0, SMALL_TENANTS).forEach(i -> varied.write("small-" + i, 10));
        varied.write("large", 100_000);
      }
      if (store.find(new TenantId("doomed")).isEmpty()) {
        new VariedCorpus(store, store.open(new TenantId("real"))).write("doomed", 30_000);
      }
      long start = System.nanoTime();
      try (FakeOpenAi model = new FakeOpenAi();
          JarServer server = Bench.serve(folder, model.settings("HOPLINE_CHAT_MODEL", "fake"))) {
        System.out.printf("Start-up: %.1f s%n", (System.nanoTime() - start) / 1e9);
        for (String tenant : List.of("real", "medium", "large")) {
          double millis = Bench.millisOf(() -> Bench.awaitIndex(server.admin().in(tenant)));
          System.out.printf(
              "First search of %s, with any index building: %.1f s%n", tenant, millis / 1000);
        }
        Bench.awaitIdle(server);
        SearchSpeed speed =
            new SearchSpeed(server.admin(), questions, store.open(new TenantId("large")));
        speed.recall();
        speed.latency();
        speed.throughput();
        NeighbourSpeed neighbours = new NeighbourSpeed(server, speed::timeNext);
        neighbours.besideAnImport(corpus);
        neighbours.besideExports("large");
        neighbours.besideWaitingQuestions(model, "medium", questions.get(0));
        neighbours.besideAnIndexBuildAndADeletion("doomed");
        neighbours.report();
        speed.smallTenantsInTurn(SMALL_TENANTS);
        server.stop();
        assertThat(server.log()).doesNotContain("OutOfMemory", "ERROR");
      }
    }
  }
}
