package dev.hopline.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsAndCorsTest {
  private static final String ORIGIN = "https://app.example";

  private static Reply preflight(Client client, String origin) {
    return Client.send(
        client
            .withKey(null)
            .request("search")
            .header("Origin", origin)
            .header("Access-Control-Request-Method", "POST")
            .header("Access-Control-Request-Headers", "authorization")
            .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));
  }

  @Test
  void metricsCoverRoutesStagesQueueAndModelsAndNameNoTenantOrDocument(@TempDir Path data) {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server = new TestServer(data, model.settings("HOPLINE_CHAT_MODEL", "m"))) {
      Client tenant = server.admin().newTenant("extraction", false);
      tenant.ingest(Samples.library());
      tenant.ask(Samples.TWO_HOP_QUESTION);
      tenant.get("documents/books/salt.md").ok();
      assertThat(tenant.get("/metrics").expect(200).body())
          .contains(
              "hopline_requests_seconds_count{method=\"POST\",route=\"/v1/tenants/{tenant}/query\",status=\"200\"} 1",
              "hopline_retrieval_stage_seconds_count{stage=\"graph\"} 1",
              "hopline_queue_depth{lane=\"index\"} 0",
              "hopline_service_calls_total{service=\"chat model\"} 1",
              "hopline_service_tokens_total{direction=\"input\",service=\"chat model\"} 100")
          .doesNotContain(tenant.tenant(), "salt.md");
    }
  }

  @Test
  void corsIsOffUnlessAnOriginIsConfigured(@TempDir Path data) {
    assertThat(preflight(TestServer.shared().admin(), ORIGIN).header("Access-Control-Allow-Origin"))
        .isEmpty();
    try (TestServer server = new TestServer(data, Map.of("HOPLINE_CORS_ORIGINS", ORIGIN))) {
      assertThat(
              preflight(server.admin(), ORIGIN).expect(200).header("Access-Control-Allow-Origin"))
          .isEqualTo(ORIGIN);
      assertThat(
              preflight(server.admin(), "https://other.example")
                  .header("Access-Control-Allow-Origin"))
          .isEmpty();
    }
  }
}
