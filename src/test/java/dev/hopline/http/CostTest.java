package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fake counts a token for each embedded text, and 100 in and 10 out for each chat call. */
class CostTest {
  private static final JsonNode LUNCH = doc("lunch", "Lunch is served at noon.");
  private static final String QUESTION = "When is lunch served?";

  private final FakeOpenAi model = new FakeOpenAi();
  @TempDir Path data;

  @AfterEach
  void stop() {
    model.close();
  }

  private Map<String, String> bothModels(String prices) {
    return model.settings(
        "HOPLINE_CHAT_MODEL",
        "talker",
        "HOPLINE_EMBEDDING_MODEL",
        "org/embedder:1",
        "HOPLINE_PRICES",
        prices);
  }

  private static void limit(Client tenant, Integer tokens) {
    tenant.put("", json("settings", json("monthlyTokens", tokens))).ok();
  }

  @Test
  void aReplyAJobATenantAndTheMetricsHaveTheirCost() {
    try (TestServer server = new TestServer(data, bothModels("talker=2/10, org/embedder:1 = 1"))) {
      Client tenant = server.admin();
      assertThat(tenant.get("").ok().at("/usage/cost")).hasToString("0.0");

      assertThat(tenant.ingest(LUNCH).at("/usage/cost").asDouble()).isEqualTo(301e-6);
      assertThat(tenant.ask(QUESTION).at("/usage/cost").asDouble()).isEqualTo(301e-6);
      assertThat(tenant.get("").ok().at("/usage/cost").asDouble()).isEqualTo(602e-6);
      assertThat(tenant.get("/metrics").body())
          .contains("hopline_service_cost_total{service=\"chat model\"} 6.0E-4");
    }
  }

  @Test
  void whatHadNoPriceIsUnknownAndNeverZero() {
    try (TestServer server = new TestServer(data, bothModels(""))) {
      assertThat(server.admin().ingest(LUNCH).path("usage").has("cost")).isFalse();
    }
    try (TestServer server = new TestServer(data, bothModels("talker=2/10"))) {
      JsonNode usage = server.admin().ask(QUESTION).path("usage");

      assertThat(usage.path("cost").isNull()).isTrue();
      assertThat(usage.path("knownCost").asDouble()).isEqualTo(300e-6);
      assertThat(server.admin().get("").ok().at("/usage/unpricedTokens").asInt()).isEqualTo(112);
      assertThat(server.admin().get("/metrics").body())
          .doesNotContain("cost_total{service=\"embedding");
    }
    assertThatThrownBy(() -> new TestServer(data, bothModels("talker=$2")))
        .hasMessageContaining("HOPLINE_PRICES");
  }

  @Test
  void aSpentBudgetStopsPaidCallsOnEveryNodeAndLosesNothing() {
    Map<String, String> settings = bothModels("");
    settings.putAll(
        Map.of(
            "HOPLINE_DATABASE_URL",
            TestPostgres.shared().newDatabase(),
            "HOPLINE_ADMIN_KEY",
            "one-key-for-both"));
    try (TestServer first = new TestServer(data.resolve("1"), settings);
        TestServer second = new TestServer(data.resolve("2"), settings)) {
      limit(first.admin(), 100);
      first.admin().ingest(LUNCH);
      model.received.clear();
      Client tenant = second.admin();

      JsonNode job =
          tenant
              .post(
                  "documents?wait=true", json("documents", List.of(doc("tea", "Tea is at four."))))
              .expect(202)
              .json();
      JsonNode answer = tenant.ask(QUESTION);

      assertThat(job.path("blockedBy").asText()).contains("monthlyTokens");
      assertThat(answer.path("answer").asText()).contains("noon");
      assertThat(answer.path("warnings").toString())
          .contains("without vector search", "without the chat model", "monthlyTokens");
      assertThat(tenant.get("").ok().path("tokensThisMonth").asInt()).isEqualTo(111);
      assertThat(model.received).isEmpty();
      tenant.newTenant().ingest(LUNCH);

      limit(tenant, null);
      assertThat(tenant.awaitJob(job.path("id").asText()).path("status").asText())
          .isEqualTo("succeeded");
      assertThat(tenant.found("tea")).startsWith("tea");
    }
  }

  @Test
  void aLongDocumentIsSearchableAndItsExtractionWaitsHalfway() {
    try (TestServer server =
        new TestServer(
            data,
            model.settings("HOPLINE_CHAT_MODEL", "talker", "HOPLINE_MODEL_CONCURRENCY", "1"))) {
      Client tenant = server.admin();
      limit(tenant, 200);
      String text =
          IntStream.range(0, 6)
              .mapToObj(i -> "## Part " + i + "\n\n" + ("Tide number " + i + " turns. ").repeat(35))
              .collect(Collectors.joining("\n\n"));

      String job =
          tenant
              .post("documents?wait=true", json("documents", List.of(doc("long", text))))
              .expect(202)
              .json()
              .path("id")
              .asText();

      assertThat(model.chatRequests).hasSize(2);
      assertThat(tenant.found("tide", "mode", "vector")).contains("long");
      limit(tenant, 1_000_000);
      assertThat(tenant.awaitJob(job).at("/results/0/warnings")).isEmpty();
      assertThat(model.chatRequests).hasSize(tenant.counts().path("chunks").asInt());
    }
  }
}
