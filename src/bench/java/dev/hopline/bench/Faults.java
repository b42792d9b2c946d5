package dev.hopline.bench;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Threads;
import dev.hopline.testing.Client;
import dev.hopline.testing.JarServer;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;

/**
 * {@code faults [KILLS] [FOLDER]}: kills the server at random moments of ingestion, deletion,
 * patches and moves. Given a folder on a small file system, it also fills that disk under a running
 * server.
 */
public final class Faults {
  private static final int IDS = 60;
  private static final int ABSENT = -1;

  /** The versions that each document may have: two if the server died before it answered. */
  private final Map<String, Set<Integer>> allowed = new ConcurrentHashMap<>();

  private final Random random = new Random(1);
  private final EditsUnderKills edits = new EditsUnderKills();
  private int version;
  private int accepted;

  private Faults() {}

  public static void main(String[] arguments) throws IOException {
    new Faults().kill(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 100);
    if (arguments.length > 1) {
      fillDisk(Files.createTempDirectory(Path.of(arguments[1]), "full"));
    }
  }

  private void kill(int kills) throws IOException {
    Path folder = Bench.emptyFolder("faults");
    Random moments = new Random(2);
    for (int round = 0; round <= kills; round++) {
      try (JarServer server = new JarServer(folder, Map.of())) {
        if (round == 0) {
          edits.create(server.admin());
        }
        // Most rounds start writing at once, so that kills also hit the recovery from the last.
        if (round % 10 == 0 || round == kills) {
          check(server.admin());
        }
        if (round < kills) {
          CompletableFuture<Void> writing =
              CompletableFuture.runAsync(() -> writeUntilKilled(server.admin()));
          Threads.sleep(Duration.ofMillis(300 + moments.nextInt(2_000)));
          server.kill();
          writing.join();
        }
      }
    }
    checkIntegrity(folder);
    System.out.printf(
        "%d kills, %d accepted writes and deletes: none lost, none resurrected%n", kills, accepted);
  }

  private void writeUntilKilled(Client tenant) {
    try {
      while (true) {
        write(tenant);
        accepted++;
        Threads.sleep(Duration.ofMillis(random.nextInt(40)));
      }
    } catch (UncheckedIOException killed) {
      // The one request under way may or may not have taken effect.
    }
  }

  private void write(Client tenant) {
    int number = random.nextInt(IDS);
    String id = number / 5 + "/" + number % 5;
    int next = ++version;
    switch (random.nextInt(11)) {
      case 0 ->
          change(
              List.of(id),
              ABSENT,
              () -> assertThat(tenant.delete("documents/" + id).status()).isIn(200, 404));
      case 1 -> {
        String prefix = number / 5 + "/";
        List<String> ids = IntStream.range(0, 5).mapToObj(i -> prefix + i).toList();
        change(ids, ABSENT, () -> tenant.delete("documents?prefix=" + prefix).ok());
      }
      case 2 -> tenant.search("edition", "mode", "keyword");
      case 3 -> eraseATenant(tenant);
      case 4 -> edits.patch(tenant, next);
      case 5 -> edits.move(tenant, next);
      default ->
          change(List.of(id), next, () -> tenant.submit(List.of(doc(id, "edition " + next))));
    }
  }

  /** An erasure writes to the database file itself, which a kill must not leave damaged. */
  private static void eraseATenant(Client admin) {
    Client other = admin.newTenant();
    other.submit(List.of(doc("long", "Some text. ".repeat(2_000))));
    other.delete("").expect(204);
  }

  private static void checkIntegrity(Path folder) {
    String verdict =
        Jdbi.create("jdbc:sqlite:" + Bench.databaseIn(folder))
            .withHandle(sql -> sql.select("pragma integrity_check").mapTo(String.class).first());
    assertThat(verdict).isEqualTo("ok");
  }

  private void change(List<String> ids, int to, Runnable request) {
    ids.forEach(id -> allowed.computeIfAbsent(id, any -> new HashSet<>(Set.of(ABSENT))).add(to));
    request.run();
    ids.forEach(id -> allowed.put(id, new HashSet<>(Set.of(to))));
  }

  private void check(Client tenant) {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(
            () -> tenant.get("/metrics").body().contains("hopline_queue_depth{lane=\"index\"} 0"));
    edits.check(tenant);
    Map<String, String> searchable = new HashMap<>();
    for (JsonNode hit : tenant.search("edition", "mode", "keyword", "topK", 200).path("hits")) {
      assertThat(searchable.put(hit.path("documentId").asText(), hit.path("text").asText()))
          .isNull();
    }
    assertThat(tenant.documentIds()).containsExactlyInAnyOrderElementsOf(searchable.keySet());
    allowed.replaceAll(
        (id, versions) -> {
          int found =
              searchable.containsKey(id)
                  ? Integer.parseInt(searchable.get(id).substring("edition ".length()))
                  : ABSENT;
          assertThat(found).as(id).isIn(versions);
          return new HashSet<>(Set.of(found));
        });
  }

  private static void fillDisk(Path folder) throws IOException {
    try (JarServer server =
        new JarServer(
            Bench.emptyFolder("full"), Map.of("HOPLINE_DATA", folder.resolve("data").toString()))) {
      Client tenant = server.admin();
      tenant.ingest(Samples.library());
      tenant.search("warm");
      String underWay = tenant.submit(Samples.notes("n", 900));
      long room = Files.getFileStore(folder).getUsableSpace();
      assertThat(room).as("the folder must be on a small file system").isLessThan(1L << 30);
      Path ballast = folder.resolve("ballast");
      assertThatThrownBy(() -> Files.write(ballast, new byte[(int) room + (1 << 20)]))
          .isInstanceOf(IOException.class);
      for (int bytes : List.of(200_000, 2_000_000)) {
        Reply refused =
            tenant.post(
                "documents", json("documents", List.of(doc("big", "x ".repeat(bytes / 2)))));
        System.out.println("With a full disk: 507, " + refused.problem(507));
      }
      Threads.sleep(Duration.ofSeconds(5));
      assertThat(tenant.post("search", json("query", "salt")).status()).isIn(200, 507);
      Files.delete(ballast);
      assertThat(tenant.awaitJob(underWay).path("status").asText()).isEqualTo("succeeded");
      tenant.ingest(doc("after", "Written afterwards."));
      assertThat(tenant.found("afterwards")).startsWith("after");
      assertThat(tenant.counts().path("documents").asInt()).isEqualTo(909);
      System.out.println(
          "With room again: the job under way finished, and writes and searches work");
    }
  }
}
