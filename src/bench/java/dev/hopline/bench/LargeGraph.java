package dev.hopline.bench;

import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Fact;
import dev.hopline.core.Metadata;
import dev.hopline.core.Origin;
import dev.hopline.core.Statements;
import dev.hopline.extract.CallerStatements;
import dev.hopline.model.BuiltInEmbedder;
import dev.hopline.model.MiniLm;
import dev.hopline.store.Database;
import dev.hopline.store.Revision;
import dev.hopline.store.Store;
import dev.hopline.testing.Client;
import dev.hopline.testing.JarServer;
import dev.hopline.testing.Publisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Graph queries among a million random facts on 200,000 entities, with a hub of 10,000 edges. */
public final class LargeGraph {
  private static final int DOCUMENTS = 1_000;
  private static final int CHUNKS = 20;
  private static final int FACTS_A_CHUNK = 50;
  private static final int ENTITIES = 200_000;

  private LargeGraph() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Bench.emptyFolder("graph");
    Files.createDirectories(Bench.databaseIn(folder).getParent());
    try (Database database = Database.sqlite(Bench.databaseIn(folder))) {
      Publisher publisher = Publisher.ofNewTenant(new Store(database), "default");
      Random random = new Random(1);
      for (int first = 0; first < DOCUMENTS; first += 100) {
        Map<String, float[]> vectors = new HashMap<>();
        List<Revision> revisions =
            IntStream.range(first, first + 100)
                .mapToObj(i -> document(i, random, vectors))
                .toList();
        publisher.publish(revisions, BuiltInEmbedder.NAME, vectors);
      }
    }
    try (JarServer server = Bench.serve(folder, Map.of())) {
      Client tenant = server.admin();
      Bench.awaitIndex(tenant);
      Bench.awaitIdle(server);
      for (String local :
          List.of(
              "neighbors?entity=hub",
              "neighbors?entity=hub&depth=3&prefix=1",
              "neighbors?entity=e17&depth=2",
              "facts?object=hub",
              "path?from=e17&to=e99",
              "path?from=hub&to=e99&directed=true",
              "entities?q=e12345")) {
        List<Double> millis = Stream.generate(() -> time(tenant, local)).limit(9).toList();
        System.out.printf("%-42s median %.0f ms%n", local, Bench.percentile(millis, 0.5));
      }
      List<Double> searches =
          Stream.generate(() -> Bench.millisOf(() -> tenant.ask("What does Hub touch?")))
              .limit(9)
              .toList();
      System.out.printf(
          "%-42s median %.0f ms%n", "a question about the hub", Bench.percentile(searches, 0.5));
      for (String whole : List.of("stats", "stats", "export?format=cypher")) {
        System.out.printf("%-42s %.0f ms%n", whole, time(tenant, whole));
      }
      System.out.println("communities in 512 MB: " + tenant.get("graph/communities").problem(400));
    }
    try (JarServer server = Bench.serve(folder, Map.of("_JAVA_OPTIONS", "-Xmx1g"))) {
      System.out.printf(
          "%-42s %.0f ms%n", "communities in 1 GB", time(server.admin(), "communities"));
    }
  }

  private static double time(Client tenant, String route) {
    return Bench.millisOf(() -> tenant.get("graph/" + route).expect(200));
  }

  private static Revision document(int number, Random random, Map<String, float[]> vectors) {
    List<Revision.Part> parts = new ArrayList<>();
    for (int part = 0; part < CHUNKS; part++) {
      List<Fact> facts = new ArrayList<>();
      for (int i = 0; i < FACTS_A_CHUNK; i++) {
        String object = i == 0 && part % 2 == 0 ? "Hub" : "e" + random.nextInt(ENTITIES);
        facts.add(new Fact("e" + random.nextInt(ENTITIES), "touches", object, 1, Origin.CALLER));
      }
      Statements statements = new Statements(List.of(), facts);
      String text = statements.asText();
      Chunk chunk = new Chunk(Digests.of(text), List.of(), text, text, null, List.of());
      parts.add(new Revision.Part(chunk, CallerStatements.whole(statements)));
      vectors.put(chunk.id(), Publisher.randomVectors(random, 1, MiniLm.DIMENSION).get(0));
    }
    return Publisher.revision(
        new DocumentInfo(String.valueOf(number), null, null, Metadata.EMPTY), parts);
  }
}
