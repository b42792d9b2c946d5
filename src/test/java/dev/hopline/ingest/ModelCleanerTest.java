package dev.hopline.ingest;

import static dev.hopline.testing.Client.doc;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCleanerTest {
  private static final FakeOpenAi MODEL = new FakeOpenAi();
  private static final String PROSE =
      "The board agreed to dredge the channel by 2026, because the larger boats must wait for the tide.";
  private static final String CODE = "```sh\ndredge --depth 4\n```";
  private static final String BY_RULES = PROSE + "\n\nWin a boat!\n\n" + CODE;
  private static final JsonNode PAGE = doc("a", "[Home](/) [News](/n) [Jobs](/j)\n\n" + BY_RULES);

  private static TestServer server;
  private Client tenant;

  @BeforeAll
  static void start(@TempDir Path data) {
    server = new TestServer(data, MODEL.settings("HOPLINE_CHAT_MODEL", "cleaner"));
  }

  @BeforeEach
  void reset() {
    MODEL.chatRequests.clear();
    tenant = server.admin().newTenant("cleaner", "model", "extraction", false);
  }

  @AfterAll
  static void stop() {
    server.close();
    MODEL.close();
  }

  private JsonNode stored() {
    return tenant.get("documents/a").ok();
  }

  @Test
  void theModelCleansWhatTheRulesLeftOnceAndNeverSeesCode() {
    MODEL.answer = request -> FakeOpenAi.says("<cleaned>" + PROSE + "\n\n[[kept 0]]</cleaned>");

    assertThat(tenant.ingest(PAGE).at("/usage/chatCalls").asInt()).isEqualTo(1);
    tenant.post("reindex?wait=true", "").ok();

    assertThat(tenant.ingest(PAGE).at("/results/0/status").asText()).isEqualTo("unchanged");
    assertThat(stored().path("markdown").asText()).isEqualTo(PROSE + "\n\n" + CODE);
    assertThat(MODEL.chatRequests).hasSize(1);
    assertThat(FakeOpenAi.prompt(MODEL.chatRequests.get(0)))
        .contains("Win a boat")
        .doesNotContain("Jobs", "--depth");
  }

  @ParameterizedTest
  @CsvSource({
    "'PROSE [[kept 0]]', delimiters",
    "'<cleaned>PROSE It will be cheap. [[kept 0]]</cleaned>', invented",
    "'<cleaned>The board agreed. [[kept 0]]</cleaned>', lost much",
    "'<cleaned>PROSE</cleaned>', changed code"
  })
  void aBadReplyIsRejectedWithAWarning(String reply, String cause) {
    MODEL.answer = request -> FakeOpenAi.says(reply.replace("PROSE", PROSE));

    tenant.ingest(PAGE);

    assertThat(tenant.ingest(PAGE).at("/results/0/warnings/0").asText())
        .contains("rejected", cause);
    assertThat(stored().path("markdown").asText()).isEqualTo(BY_RULES);
    assertThat(MODEL.chatRequests).hasSize(1);
  }

  @Test
  void whenTheModelFailsOrIsMissingTheRulesResultIsKeptWithAWarning() {
    MODEL.answer = request -> FakeOpenAi.error(404, "No such model");
    tenant.ingest(PAGE);
    assertThat(stored().path("markdown").asText()).isEqualTo(BY_RULES);
    assertThat(stored().at("/warnings/0").asText()).contains("model cleaner failed");

    assertThat(
            TestServer.newTenant("cleaner", "model")
                .ingest(PAGE)
                .at("/results/0/warnings/0")
                .asText())
        .contains("HOPLINE_CHAT_MODEL");
  }
}
