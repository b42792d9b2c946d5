package dev.hopline.bench;

import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Threads;
import dev.hopline.model.MiniLm;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.JarServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.lucene.util.IOUtils;

/**
 * {@code release SET JAR}: times this build and an earlier jar on the same work, then upgrades the
 * earlier one's data while searching it. Each jar stores the set, four copies of it, and a million
 * random facts itself, with vectors from a fake model. The data is kept for the next run.
 */
public final class AgainstRelease {
  private static final int FACT_DOCUMENTS = 1_000;
  private static final int FACTS_A_DOCUMENT = 1_000;
  private static final int ENTITIES = 200_000;
  private static final int COPIES = 4;
  private static final int WRITES_FOR_STATS = 3;
  private static final int SEARCHES_DURING_UPGRADE = 300;

  private final FakeOpenAi model;
  private final List<JsonNode> corpus;

  private AgainstRelease(FakeOpenAi model, List<JsonNode> corpus) {
    this.model = model;
    this.corpus = corpus;
  }

  public static void main(String[] arguments) throws IOException {
    Path set = Path.of(arguments[0]);
    Path released = Path.of(arguments[1]);
    try (FakeOpenAi model = new FakeOpenAi()) {
      model.dimension = MiniLm.DIMENSION;
      AgainstRelease bench = new AgainstRelease(model, Bench.lines(set.resolve("corpus.jsonl")));
      Path before = bench.dataOf(released, "before");
      Path now = bench.dataOf(JarServer.JAR, "now");
      Map<String, Double> timesBefore =
          bench.measure(released, before, bench.copiesOf(released, "before"));
      bench
          .measure(JarServer.JAR, now, bench.copiesOf(JarServer.JAR, "now"))
          .forEach(
              (name, millis) ->
                  System.out.printf(
                      "%-22s %.0f ms against %.0f: %.1f times as fast%n",
                      name, millis, timesBefore.get(name), timesBefore.get(name) / millis));
      bench.upgrade(before, Bench.questionsOf(set));
    }
  }

  private JarServer serve(Path jar, Path folder) throws IOException {
    return Bench.serve(jar, folder, model.settings("HOPLINE_EMBEDDING_MODEL", "fake"));
  }

  private JarServer serveWithoutIndexes(Path jar, Path folder) throws IOException {
    IOUtils.rm(Bench.databaseIn(folder).resolveSibling("index"));
    return serve(jar, folder);
  }

  private Path dataOf(Path jar, String name) throws IOException {
    Path folder = Bench.folder("release-" + name);
    if (Files.exists(folder)) {
      return folder;
    }
    try (JarServer server = serve(jar, folder)) {
      Client facts = server.admin().in("facts");
      facts.put("", "").expect(201);
      Random random = new Random(1);
      List<Integer> numbers = IntStream.range(0, FACT_DOCUMENTS).boxed().toList();
      for (List<Integer> slice : Bench.slices(numbers, 10)) {
        ingest(facts, slice.stream().map(number -> factDocument(number, random)).toList());
      }
      Bench.slices(corpus, 100).forEach(slice -> ingest(server.admin(), slice));
      Bench.awaitIndex(facts);
      Bench.awaitIdle(server);
      server.stop();
    }
    return folder;
  }

  private Path copiesOf(Path jar, String name) throws IOException {
    Path folder = Bench.folder("release-copies-" + name);
    if (Files.exists(folder)) {
      return folder;
    }
    try (JarServer server = serve(jar, folder)) {
      for (int copy = 0; copy < COPIES; copy++) {
        String prefix = "copy" + copy + "/";
        List<JsonNode> documents =
            corpus.stream().map(document -> withPrefix(prefix, document)).toList();
        Bench.slices(documents, 100).forEach(slice -> ingest(server.admin(), slice));
      }
      server.stop();
    }
    return folder;
  }

  private static JsonNode withPrefix(String prefix, JsonNode document) {
    ObjectNode copy = document.deepCopy();
    return copy.put("id", prefix + document.path("id").asText());
  }

  private void ingest(Client tenant, List<JsonNode> documents) {
    tenant.ingest(documents);
    model.embeddingRequests.clear();
  }

  /** Each document has ten facts that point at one hub. */
  private static JsonNode factDocument(int number, Random random) {
    List<JsonNode> facts = new ArrayList<>();
    for (int i = 0; i < FACTS_A_DOCUMENT; i++) {
      String subject = "e" + random.nextInt(ENTITIES);
      String object = i % 100 == 0 ? "Hub" : "e" + random.nextInt(ENTITIES);
      facts.add(json("subject", subject, "predicate", "touches", "object", object));
    }
    return Client.doc(String.valueOf(number), "Facts " + number + ".", "facts", facts);
  }

  private Map<String, Double> measure(Path jar, Path folder, Path copies) throws IOException {
    Map<String, Double> millis = new LinkedHashMap<>();
    try (JarServer server = serveWithoutIndexes(jar, copies)) {
      millis.put("index of the copies", Bench.millisOf(() -> Bench.awaitIndex(server.admin())));
    }
    try (JarServer server = serveWithoutIndexes(jar, folder)) {
      millis.put("index of the set", Bench.millisOf(() -> Bench.awaitIndex(server.admin())));
      Client facts = server.admin().in("facts");
      Bench.awaitIndex(facts);
      Bench.awaitIdle(server);
      millis.put(
          "the hub's neighbours", median(() -> facts.get("graph/neighbors?entity=hub").ok()));
      millis.put("a question on the hub", median(() -> facts.ask("What does Hub touch?")));
      server.stop();
    }
    millis.putAll(uncachedStats(jar, folder));
    return millis;
  }

  /**
   * Any write empties the cache, so a running server counts far more often than one that has just
   * started.
   */
  private Map<String, Double> uncachedStats(Path jar, Path folder) throws IOException {
    try (JarServer server = serve(jar, folder)) {
      Client facts = server.admin().in("facts");
      Bench.awaitIndex(facts);
      Bench.awaitIdle(server);
      Runnable stats = () -> facts.get("graph/stats").ok();
      double first = Bench.millisOf(stats);
      List<Double> later = new ArrayList<>();
      for (int write = 0; write < WRITES_FOR_STATS; write++) {
        ingest(facts, List.of(Client.doc("note", "A note, version " + write + ".")));
        later.add(Bench.millisOf(stats));
      }
      return Map.of(
          "stats after a start", first, "stats after a write", Bench.percentile(later, 0.5));
    }
  }

  private static double median(Runnable request) {
    return Bench.percentile(Stream.generate(() -> Bench.millisOf(request)).limit(15).toList(), 0.5);
  }

  /** Any search that is refused fails the run. */
  private void upgrade(Path released, List<String> questions) throws IOException {
    Path folder = Bench.emptyFolder("release-upgraded");
    FileUtils.copyDirectory(released.toFile(), folder.toFile());
    try (JarServer server = serve(JarServer.JAR, folder)) {
      List<Double> millis = new ArrayList<>();
      for (int i = 0; i < SEARCHES_DURING_UPGRADE; i++) {
        millis.add(
            Bench.searchMillis(server.admin(), "graph", questions.get(i % questions.size())));
        Threads.sleep(Duration.ofMillis(100));
      }
      System.out.printf(
          "After the upgrade: first search %.0f ms, median %.0f ms, slowest %.0f ms%n",
          millis.get(0), Bench.percentile(millis, 0.5), Bench.percentile(millis, 1));
      assertThat(server.log()).doesNotContain("OutOfMemory", "ERROR");
    }
  }
}
