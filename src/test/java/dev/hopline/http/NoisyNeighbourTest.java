package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.http.limit.Workload;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestServer;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntSupplier;
import okhttp3.mockwebserver.MockResponse;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What one tenant waits for must not be what another tenant needs. */
@Tag("slow")
class NoisyNeighbourTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @TempDir Path folder;

  private final CountDownLatch modelMayAnswer = new CountDownLatch(1);

  private void awaitRelease() {
    try {
      modelMayAnswer.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private MockResponse afterRelease(String reply) {
    awaitRelease();
    return FakeOpenAi.says(reply);
  }

  @Test
  void aThousandQuestionsThatWaitForTheModelLeaveOthersServedAndAreAllAnswered() {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server =
            new TestServer(
                folder,
                model.settings(
                    "HOPLINE_CHAT_MODEL", "m", "HOPLINE_REQUESTS_PER_SECOND", "100000"))) {
      Client noisy = server.admin().newTenant();
      Client quiet = server.admin().newTenant();
      noisy.ingest(doc("a", "The quay is long."));
      quiet.ingest(doc("b", "The lighthouse is red."));
      model.answer =
          request ->
              FakeOpenAi.prompt(request).contains("quay")
                  ? afterRelease("Long [1].")
                  : FakeOpenAi.says("Red [1].");
      List<CompletableFuture<HttpResponse<String>>> waiting = askAboutTheQuay(noisy, 1_000);
      try {
        await()
            .atMost(PATIENCE)
            .until(() -> model.chatRequests.size() >= Workload.ANSWER.threadsATenant());

        assertThat(
                CompletableFuture.supplyAsync(
                    () -> quiet.ask("Is the lighthouse red?").path("answer").asText()))
            .succeedsWithin(PATIENCE)
            .isEqualTo("Red [1].");
      } finally {
        modelMayAnswer.countDown();
      }
      assertThat(waiting.stream().map(reply -> reply.join().body()))
          .allMatch(body -> body.contains("Long [1]."));
    }
  }

  @Test
  void questionsThatAreQueuedWhenTheServerStopsAreToldToTryAgain() {
    try (FakeOpenAi model = new FakeOpenAi()) {
      TestServer server =
          new TestServer(
              folder,
              model.settings("HOPLINE_CHAT_MODEL", "m", "HOPLINE_REQUESTS_PER_SECOND", "100000"));
      server.admin().ingest(doc("a", "The quay is long."));
      model.answer = request -> afterRelease("Long [1].");
      List<CompletableFuture<HttpResponse<String>>> waiting =
          askAboutTheQuay(server.admin(), 2 * Workload.ANSWER.threadsATenant());
      await()
          .atMost(PATIENCE)
          .until(() -> model.chatRequests.size() >= Workload.ANSWER.threadsATenant());

      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
      try {
        await()
            .atMost(PATIENCE)
            .untilAsserted(
                () ->
                    assertThat(
                            waiting.stream()
                                .filter(
                                    reply -> reply.isDone() && !reply.isCompletedExceptionally())
                                .map(reply -> reply.join().body()))
                        .anyMatch(body -> body.contains("The server is stopping")));
      } finally {
        modelMayAnswer.countDown();
        stopped.join();
      }
    }
  }

  private static List<CompletableFuture<HttpResponse<String>>> askAboutTheQuay(
      Client tenant, int times) {
    return tenant.postAtOnce(
        "query", json("query", "Is the quay long?", "minAnswerConfidence", 0), times);
  }

  @Test
  void searchesThatWaitForAnEmbeddingServiceAreNotLimitedToOneACore() {
    int searches =
        Math.min(Workload.SEARCH.threadsATenant(), Runtime.getRuntime().availableProcessors() + 2);
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server =
            new TestServer(folder, model.settings("HOPLINE_EMBEDDING_MODEL", "e"))) {
      server.admin().ingest(doc("b", "The lighthouse is red."));
      model.embeddingRequests.clear();
      model.embed =
          request -> {
            awaitRelease();
            return model.embeddings(request);
          };
      List<CompletableFuture<HttpResponse<String>>> waiting =
          server.admin().postAtOnce("search", json("query", "lighthouse"), searches);
      try {
        await().atMost(PATIENCE).until(() -> model.embeddingRequests.size() >= searches);
      } finally {
        modelMayAnswer.countDown();
      }
      assertThat(waiting).allMatch(reply -> reply.join().statusCode() == 200);
    }
  }

  @Test
  void aSearchDoesNotWaitForTheWriteOfItsUsage() throws SQLException {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server = new TestServer(folder, model.settings("HOPLINE_EMBEDDING_MODEL", "e"));
        Connection other =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("hopline.db"));
        Statement sql = other.createStatement()) {
      Client tenant = server.admin();
      tenant.ingest(doc("b", "The lighthouse is red."));
      IntSupplier embedded = () -> tenant.get("").ok().at("/usage/embeddedTexts").asInt();
      int before = embedded.getAsInt();
      sql.execute("begin immediate");
      assertThat(tenant.found("lighthouse")).containsExactly("b");
      sql.execute("rollback");

      await().until(() -> embedded.getAsInt() == before + 1);
    }
  }

  @Test
  void documentsThatWaitForTheModelCleanerHoldUpNoOtherTenant() {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server = new TestServer(folder, model.settings("HOPLINE_CHAT_MODEL", "m"))) {
      Client noisy = server.admin().newTenant("cleaner", "model");
      Client quiet = server.admin().newTenant();
      model.answer = request -> afterRelease("Cleaned.");
      try {
        for (int at = 0; at < Runtime.getRuntime().availableProcessors() + 10; at++) {
          noisy.submit(List.of(doc("page" + at, "The quay is long, says page " + at + ".")));
        }
        await().atMost(PATIENCE).until(() -> model.chatRequests.size() >= 4);

        assertThat(
                CompletableFuture.runAsync(() -> quiet.ingest(doc("b", "The lighthouse is red."))))
            .succeedsWithin(PATIENCE);
      } finally {
        modelMayAnswer.countDown();
      }
    }
  }
}
