package dev.hopline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Threads;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.JarServer;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A quiet tenant's search p95 beside another tenant's work, against its p95 on the idle server. */
final class NeighbourSpeed {
  private static final int SEARCHES = 200;

  private final JarServer server;
  private final Client admin;
  private final DoubleSupplier quietSearch;
  private final List<Double> idle = new ArrayList<>();
  private final Map<String, List<Double>> beside = new LinkedHashMap<>();

  NeighbourSpeed(JarServer server, DoubleSupplier quietSearch) {
    this.server = server;
    this.admin = server.admin();
    this.quietSearch = quietSearch;
  }

  void besideAnImport(List<JsonNode> corpus) {
    measureIdle();
    Client importer = admin.newTenant("extraction", false);
    String job = importer.submit(corpus.subList(0, Math.min(corpus.size(), 500)));
    beside.put("an import", pacedSearches(() -> true));
    assertThat(importer.get("jobs/" + job).ok().path("status").asText()).isEqualTo("running");
    importer.delete("").expect(204);
  }

  /** First while the questions arrive and are searched for, then while they only wait. */
  void besideWaitingQuestions(FakeOpenAi model, String tenant, String question) {
    measureIdle();
    CountDownLatch mayAnswer = new CountDownLatch(1);
    model.answer =
        request -> {
          try {
            mayAnswer.await();
          } catch (InterruptedException e) {
            throw Threads.interrupted();
          }
          return FakeOpenAi.says("It is so [1].");
        };
    List<CompletableFuture<HttpResponse<String>>> waiting =
        admin
            .in(tenant)
            .postAtOnce("query", Client.json("query", question, "minAnswerConfidence", 0), 1_000);
    beside.put("1,000 arriving", pacedSearches(() -> true));
    beside.put("1,000 waiting", pacedSearches(() -> true));
    assertThat(waiting).noneMatch(CompletableFuture::isDone);
    mayAnswer.countDown();
    assertThat(waiting).allMatch(reply -> reply.join().statusCode() == 200);
  }

  void besideExports(String tenant) {
    measureIdle();
    AtomicBoolean wanted = new AtomicBoolean(true);
    CompletableFuture<Void> exports =
        CompletableFuture.runAsync(
            () -> {
              while (wanted.get()) {
                admin.in(tenant).get("graph/export?format=cypher").expect(200);
              }
            });
    beside.put("an export", pacedSearches(() -> true));
    wanted.set(false);
    exports.join();
  }

  /** The tenant must have no index yet, and is gone afterwards. */
  void besideAnIndexBuildAndADeletion(String tenant) {
    Bench.awaitIdle(server);
    besideWork("an index build", () -> Bench.awaitIndex(admin.in(tenant)));
    measureIdle();
    besideWork("a tenant's deletion", () -> admin.in(tenant).delete("").expect(204));
  }

  private void besideWork(String name, Runnable work) {
    CompletableFuture<Double> millis = CompletableFuture.supplyAsync(() -> Bench.millisOf(work));
    beside.put(name, pacedSearches(() -> !millis.isDone()));
    System.out.printf("%s took %.1f s%n", name, millis.join() / 1000);
  }

  private void measureIdle() {
    Bench.awaitIdle(server);
    idle.addAll(pacedSearches(() -> true));
  }

  /** With pauses, as a chat backend asks, so the other tenant has the cores in between. */
  private List<Double> pacedSearches(BooleanSupplier goOn) {
    List<Double> millis = new ArrayList<>();
    while (millis.size() < SEARCHES && goOn.getAsBoolean()) {
      Threads.sleep(Duration.ofMillis(40));
      millis.add(quietSearch.getAsDouble());
    }
    return millis;
  }

  void report() {
    double before = Bench.percentile(idle, 0.95);
    System.out.printf("p95 idle: %.1f ms%n", before);
    beside.forEach(
        (name, millis) -> {
          double during = Bench.percentile(millis, 0.95);
          System.out.printf(
              "  beside %-20s %.1f ms in %d searches: %.2f%n",
              name, during, millis.size(), during / before);
        });
  }
}
