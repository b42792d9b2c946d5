package dev.hopline.bench;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.core.Limits;
import dev.hopline.core.Threads;
import dev.hopline.model.MiniLm;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.JarServer;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * {@code soak [MINUTES]}: mixed load from 32 clients on a 512 MB heap, then several of the largest
 * uploads at once. Any reply but a success fails it, as does a heap or a count of open files that
 * grows.
 */
public final class Soak {
  private static final int CLIENTS = 32;
  private static final int TENANTS = 4;
  private static final int IDS = 200;

  private Soak() {}

  public static void main(String[] arguments) throws IOException {
    int minutes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10;
    if (minutes > 0) {
      try (JarServer server = Bench.serve(Bench.emptyFolder("soak"), Map.of())) {
        mixedLoad(server, minutes);
        assertThat(server.log()).doesNotContain("WARN", "ERROR");
      }
    }
    // A mock embeds these: the built-in model would take ten minutes for each.
    try (FakeOpenAi model = new FakeOpenAi();
        JarServer server =
            Bench.serve(
                Bench.emptyFolder("uploads"),
                model.settings("HOPLINE_EMBEDDING_MODEL", "mock", "HOPLINE_READ_TIMEOUT", "600"))) {
      model.dimension = MiniLm.DIMENSION;
      largeUploads(server.admin());
      assertThat(server.log()).doesNotContain("OutOfMemory");
    }
  }

  private static void mixedLoad(JarServer server, int minutes) {
    List<Client> tenants =
        Stream.generate(() -> server.admin().newTenant()).limit(TENANTS).toList();
    tenants.forEach(tenant -> tenant.ingest(Samples.library()));
    AtomicLong requests = new AtomicLong();
    Footprint first = null;
    for (int minute = 1; minute <= minutes; minute++) {
      long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
      int seed = minute * CLIENTS;
      Bench.inParallel(
          CLIENTS,
          client -> {
            Random random = new Random(seed + client);
            while (System.nanoTime() < end) {
              act(tenants.get(client % TENANTS), random);
              requests.incrementAndGet();
              Threads.sleep(Duration.ofMillis(random.nextInt(1_500)));
            }
          });
      Footprint now = footprint(server);
      System.out.printf("Minute %2d: %d requests so far; %s%n", minute, requests.get(), now);
      first = first == null ? now : first;
      assertThat(now.heapMegabytes()).isLessThan(1.5 * first.heapMegabytes());
      assertThat(now.openFiles()).isLessThan(2 * first.openFiles());
    }
  }

  private static void act(Client tenant, Random random) {
    String id = "load/" + random.nextInt(IDS);
    String text = "Crew C" + random.nextInt(50) + " visited Port P" + random.nextInt(50) + ".";
    switch (random.nextInt(12)) {
      case 0, 1 -> tenant.submit(List.of(doc(id, text, "metadata", json("n", random.nextInt(9)))));
      case 2 -> tenant.tryIngest(List.of(doc(id, text + "\n\n" + Samples.paragraphs(1).get(0))));
      case 3 -> tenant.delete("documents?prefix=" + id).ok();
      case 4 ->
          assertThat(tenant.post("query", json("query", text, "stream", true)).body())
              .contains("event: done");
      case 5 -> tenant.get("graph/neighbors?entity=Lisbon&depth=2").ok();
      case 6 ->
          tenant
              .get(List.of("documents", "graph/stats", "changes", "").get(random.nextInt(4)))
              .ok();
      case 7 -> tenant.search(text, "filter", json("n", json("$lt", random.nextInt(9))));
      default -> tenant.search(text);
    }
  }

  /** The heap is measured after a full collection. */
  private record Footprint(double heapMegabytes, double openFiles, double threads) {}

  private static Footprint footprint(JarServer server) {
    try {
      String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
      new ProcessBuilder(jcmd, String.valueOf(server.pid()), "GC.run").start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String metrics = server.admin().get("/metrics").body();
    return new Footprint(
        Math.rint(sum(metrics, "jvm_memory_used_bytes{area=\"heap\"") / (1 << 20)),
        sum(metrics, "process_files_open_files"),
        sum(metrics, "jvm_threads_live_threads"));
  }

  private static double sum(String metrics, String name) {
    return metrics
        .lines()
        .filter(line -> line.startsWith(name))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private static void largeUploads(Client tenant) {
    byte[] largest = prose(Limits.FILE_BYTES).getBytes(UTF_8);
    String part = prose(Limits.REQUEST_BYTES / Limits.BATCH_DOCUMENTS - 2_000);
    String batch =
        json(
                "documents",
                IntStream.range(0, Limits.BATCH_DOCUMENTS)
                    .mapToObj(i -> doc("part" + i, part))
                    .toList())
            .toString();
    Client others = tenant.newTenant();
    Map<Integer, String> jobs = new ConcurrentSkipListMap<>();
    Bench.inParallel(
        6,
        i -> {
          Reply reply =
              i < 4
                  ? tenant.send("PUT", "documents/large" + i + ".md", "text/markdown", largest)
                  : others.post("documents", batch);
          jobs.put(i, reply.expect(202).json().path("id").asText());
        });
    System.out.println("Accepted four 50 MB files and two 100 MB batches at once");
    others.delete("").expect(204);
    tenant.delete("jobs/" + jobs.get(2)).ok();
    tenant.delete("jobs/" + jobs.get(3)).ok();
    for (int i = 0; i < 2; i++) {
      String job = "jobs/" + jobs.get(i);
      await()
          .atMost(Duration.ofMinutes(20))
          .until(() -> tenant.get(job).ok().path("done").asInt() == 1);
      assertThat(tenant.get(job).ok().at("/results/0/status").asText())
          .as(tenant.get(job).body())
          .isEqualTo("indexed");
    }
    assertThat(tenant.found("crew", "mode", "keyword")).isNotEmpty();
    System.out.println("Indexed and searched two of the files: " + tenant.counts());
  }

  private static String prose(int bytes) {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder();
    while (text.length() < bytes) {
      text.append("the crew of Vessel V")
          .append(random.nextInt(20_000))
          .append(
              " loaded grain and timber before the weather turned, and then waited for the tide to come in.");
      text.append(random.nextInt(4) == 0 ? "\n\n" : " ");
    }
    return text.substring(0, bytes);
  }
}
