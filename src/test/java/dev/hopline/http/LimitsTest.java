package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Limits;
import dev.hopline.http.limit.JobWaitLimit;
import dev.hopline.source.WebhooksTest;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Client TENANT = TestServer.newTenant();

  @Test
  void limitsAreNamed() {
    assertThat(TENANT.post("search", json("query", "a".repeat(8001))).problem(400))
        .contains("8,000");
    String deep = "{\"$and\": [".repeat(16) + "{\"a\": 1}" + "]}".repeat(16);
    assertThat(TENANT.post("search", json("query", "a", "filter", Client.parse(deep))).problem(400))
        .contains("depth", "16");
    TENANT.post("search", "{\"filter\": {\"a\":" + "[".repeat(5000)).problem(400);
    assertThat(TENANT.post("documents", json("documents", Samples.notes("n", 1001))).problem(400))
        .contains("1,000");
    JsonNode heavy = doc("a", "b", "metadata", json("c", "d".repeat(17_000)));
    assertThat(TENANT.post("documents", json("documents", List.of(heavy))).problem(400))
        .contains("metadata", "16,384");
    assertThat(TENANT.documentIds()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"PUT, documents/big.md, 52428801, 50 MB", "POST, documents, 104857601, 100 MB"})
  void anOversizedUploadIsRefusedBeforeItsBodyIsSent(
      String method, String path, long length, String limit) throws IOException {
    URI server = URI.create(TENANT.url());
    try (Socket socket = new Socket(server.getHost(), server.getPort())) {
      String head =
          String.format(
              "%s /v1/tenants/%s/%s HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer %s\r\n"
                  + "Content-Length: %d\r\n\r\nx",
              method, TENANT.tenant(), path, TENANT.key(), length);
      socket.getOutputStream().write(head.getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 413")
          .contains(limit, "Connection: close");
    }
  }

  @Test
  void aTenantOverItsRateIsToldWhenToComeBack() {
    Client slow = TestServer.newTenant("requestsPerSecond", 1);
    Reply refused =
        Stream.generate(() -> slow.get("documents"))
            .limit(50)
            .filter(reply -> reply.status() != 200)
            .findFirst()
            .orElseThrow();
    assertThat(refused.problem(429)).contains("requestsPerSecond");
    assertThat(refused.header("Retry-After")).isEqualTo("1");
    TENANT.get("documents").ok();

    await().until(() -> slow.get("documents").status() == 200);
  }

  @Test
  void aBatchStopsBeingReadAtItsLimit() {
    String tooMany = "{\"documents\": [" + "{},".repeat(1_001) + " and the rest is not even JSON";
    assertThat(TENANT.post("documents", tooMany).problem(400)).contains("1,000");
    byte[] lines = (doc("a", "b") + "\n").repeat(1_001).getBytes(UTF_8);
    assertThat(TENANT.send("POST", "documents", "application/jsonl", lines).problem(400))
        .contains("1,000");
  }

  @Test
  void aFileIsTooLargeHoweverItIsSent() {
    String text = "a".repeat(Limits.FILE_BYTES + 1);
    HttpRequest.BodyPublisher ofUnknownLength =
        HttpRequest.BodyPublishers.ofInputStream(
            () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    assertThat(Client.send(TENANT.request("documents/a").PUT(ofUnknownLength)).problem(413))
        .contains("50 MB");
    assertThat(TENANT.post("documents", json("documents", List.of(doc("a", text)))).problem(413))
        .contains("50 MB");
    assertThat(postFiles(1, text).problem(413)).contains("50 MB");
  }

  @ParameterizedTest
  @ValueSource(ints = {1_001, 2_001})
  void tooManyFilesAreRefused(int files) {
    assertThat(postFiles(files, "Text.").problem(400)).contains("1,000");
  }

  private static Reply postFiles(int count, String text) {
    String part =
        "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n"
            + text
            + "\r\n";
    byte[] body = (part.repeat(count) + "--b--\r\n").getBytes(UTF_8);
    return TENANT.send("POST", "documents", "multipart/form-data; boundary=b", body);
  }

  @Test
  void theCallersFactsCountAsQueuedBytes() {
    JsonNode fact = json("subject", "s".repeat(200), "predicate", "p", "object", "o");
    JsonNode batch = json("documents", List.of(doc("a", "b", "facts", List.of(fact))));
    assertThat(TestServer.newTenant("queuedBytes", 100).post("documents", batch).problem(413))
        .contains("queuedBytes");
  }

  @Test
  void aBacklogTurnsAwayMoreBytesAndMoreWaitersUntilItDrains(@TempDir Path data) {
    CompletableFuture<Void> modelIsBack = new CompletableFuture<>();
    ExecutorService callers = Executors.newCachedThreadPool();
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server =
            new TestServer(data, model.settings("HOPLINE_EMBEDDING_MODEL", "slow"))) {
      model.embed =
          request -> {
            modelIsBack.join();
            return model.embeddings(request);
          };
      Client tenant = server.admin().newTenant("queuedBytes", 1_000);
      List<CompletableFuture<JsonNode>> waiting =
          IntStream.range(0, JobWaitLimit.A_TENANT)
              .mapToObj(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> tenant.ingest(doc("d" + i, "Tide.")), callers))
              .toList();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  tenant.get("jobs?limit=1000").ok().path("items").size() == JobWaitLimit.A_TENANT);

      Reply oneWaiterTooMany = tenant.put("documents/late.md?wait=true", "Late.");
      JsonNode large = doc("large", "Tide. ".repeat(100));
      Reply tooManyBytes = tenant.post("documents", json("documents", List.of(large)));
      String secret =
          tenant.put("sources/cms", json("type", "webhook")).json().path("secret").asText();
      Reply event =
          WebhooksTest.post(tenant, "cms", secret, "1", 0, json("id", "a", "body", "Ebb."));
      modelIsBack.complete(null);

      tenant.awaitJob(event.expect(202).json().path("id").asText());
      assertThat(oneWaiterTooMany.problem(429)).contains("wait=true");
      assertThat(tooManyBytes.problem(429)).contains("queuedBytes");
      assertThat(tooManyBytes.header("Retry-After")).isEqualTo("5");
      waiting.forEach(CompletableFuture::join);
      tenant.ingest(large);
      assertThat(tenant.documentIds()).hasSize(JobWaitLimit.A_TENANT + 2);
    } finally {
      callers.shutdownNow();
    }
  }
}
