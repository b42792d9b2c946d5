package dev.hopline.source;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Threads;
import dev.hopline.model.Tokens;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.FakeSite;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import okhttp3.mockwebserver.RecordedRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestsTest {
  private final FakeSite site = new FakeSite();
  @TempDir Path data;

  @AfterEach
  void stop() {
    site.close();
  }

  private static JsonNode page(String id, String title, String text) {
    return doc(id, text, "title", title);
  }

  /** Returns the time after which the documents were edited. */
  private static long storeAndEdit(Client tenant) {
    tenant.ingest(
        page("a", "Team plan", "It suits ten people. It costs 20 euros."),
        page("b", "Oslo office", "It opens at eight."),
        page("c", "Bergen office", "It opens at nine."),
        page("d", "Old news", "A secret."));
    Threads.sleep(Duration.ofMillis(5));
    long since = System.currentTimeMillis();
    tenant.ingest(page("a", "Team plan", "It suits ten people. It costs 22 euros."));
    tenant.ingest(
        page("b", "Oslo office", "It opens at ten [7]."),
        page("c", "Bergen office", "It opens at nine. Dogs are welcome."),
        page("a", "Team plan", "It suits ten people. It costs 25 euros."),
        page("e", "Solo plan", "# Solo plan\n\nIt is for one person. It is new."));
    tenant.delete("documents/d").ok();
    return since;
  }

  @Test
  void withoutAModelItQuotesTheChangesByThemeWithTheFocusFirst() {
    Client tenant = TestServer.newTenant();
    long since = storeAndEdit(tenant);

    JsonNode digest = tenant.get("digest?focus=prices&since=" + since).ok();

    assertThat(digest.path("summary").asText())
        .startsWith(
            """
            In all: 1 added, 3 changed, 1 removed.

            Closest to the focus
            - Changed: Team plan: "It costs 20 euros." is now "It costs 25 euros." [1]

            Office
            """)
        .contains("at ten (7).", "it now also says \"Dogs are welcome.\"", "- Removed: d [5]")
        .contains("Other changes\n- Added: Solo plan: \"It is for one person.\" [4]")
        .doesNotContain("secret");
    assertThat(digest.at("/citations/0/quote").asText()).isEqualTo("It costs 25 euros.");
    assertThat(digest.path("changes")).hasSize(6);
    assertThat(
            tenant
                .get("digest?focus=dogs&since=" + since)
                .ok()
                .at("/citations/0/documentId")
                .asText())
        .isEqualTo("c");
    assertThat(tenant.withToken("prefix", "b").get("digest").expect(200).body())
        .contains("Oslo")
        .doesNotContain("plan", "Bergen");
    assertThat(tenant.get("digest?since=2999-01-01").ok().path("writtenBy").asText())
        .isEqualTo("none");
  }

  @Test
  void whatMattersToTheFocusComesBeforeDocumentsThatOnlyShareItsTheme() {
    Client tenant = TestServer.newTenant();
    tenant.ingest(
        page("a", "First funding round", "The startup has new funding."),
        page("b", "First snow", "The roads are closed."),
        page("c", "Asteria", "This startup seeks funding."),
        page("d", "Canteen", "Soup is served at noon."));

    JsonNode cited = tenant.get("digest?focus=startup+funding").ok().path("citations");

    assertThat(Client.each(cited, "documentId").subList(0, 2)).containsExactlyInAnyOrder("a", "c");
  }

  @Test
  void aThousandChangesFitASmallWindowAndAFailingModelIsDoneWithout() {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server =
            new TestServer(
                data,
                model.settings(
                    "HOPLINE_CHAT_MODEL", "talker", "HOPLINE_EMBEDDING_MODEL", "embedder"))) {
      Client tenant = server.admin().newTenant("extraction", false);
      tenant.ingest(
          IntStream.range(0, 1_000)
              .mapToObj(
                  i ->
                      page(
                          "n" + i,
                          "Note " + i,
                          (i == 777 ? "Refunds " : "Tides ")
                              + "are told of at length and ".repeat(12)
                              + "more."))
              .toList());
      model.answer = request -> FakeOpenAi.says("Refunds changed [1][999].");

      JsonNode digest = tenant.get("digest?focus=refunds").ok();

      assertThat(Tokens.count(FakeOpenAi.prompt(model.chatRequests.get(0)))).isLessThan(3_300);
      assertThat(digest.path("summary").asText()).isEqualTo("Refunds changed [1].");
      assertThat(each(digest.path("citations"), "documentId")).containsExactly("n777");

      model.answer = request -> FakeOpenAi.error(401, "No.");
      assertThat(tenant.get("digest").ok().path("summary").asText())
          .contains("In all: 1,000 added", "Not listed");
    }
  }

  private static String idsIn(RecordedRequest message) {
    return each(Client.parse(message.getBody().clone().readUtf8()).path("changes"), "documentId")
        .toString();
  }

  @Test
  void aPeriodIsRepeatedUnderItsIdAcrossNodesUntilItArrivesAndAQuietOneSendsNothing() {
    Map<String, String> settings =
        SourceClient.settings(
            "HOPLINE_DATABASE_URL",
            TestPostgres.shared().newDatabase(),
            "HOPLINE_SECRET_KEY",
            "one-key-for-all-the-nodes");
    site.put("/hook", FakeSite.status(500));
    try (TestServer first = new TestServer(data.resolve("1"), settings)) {
      Client tenant = first.admin();
      assertThat(
              tenant
                  .put("sources/s", json("type", "webhook", "digest", json("every", "1s")))
                  .problem(400))
          .contains("digest needs notify");
      new SourceClient(tenant)
          .put("webhook", "notify", site.url("/hook"), "digest", json("every", "1s", "only", true));
      tenant.ingest(doc("s/a", "First."), doc("elsewhere", "Not of the source."));
      await().until(() -> new SourceClient(tenant).status().has("digestError"));
      tenant.ingest(doc("s/b", "Second."));
    }
    RecordedRequest refused = site.requests.get(0);
    site.requests.clear();
    site.put("/hook", FakeSite.status(204));

    try (TestServer second = new TestServer(data.resolve("2"), settings);
        TestServer third = new TestServer(data.resolve("3"), settings)) {
      await().atMost(Duration.ofSeconds(30)).until(() -> site.requests.size() >= 2);
      third.admin().ingest(doc("elsewhere", "Still not of the source."));
      await().during(Duration.ofMillis(2_500)).until(() -> site.requests.size() == 2);
      assertThat(new SourceClient(second.admin()).status().has("digestError")).isFalse();
    }
    assertThat(site.requests).map(DigestsTest::idsIn).containsExactly("[s/a]", "[s/b]");
    assertThat(site.requests.get(0).getHeader("webhook-id"))
        .isEqualTo(refused.getHeader("webhook-id"))
        .isNotEqualTo(site.requests.get(1).getHeader("webhook-id"));
    assertThat(site.requests.get(0).getBody().readUtf8()).contains("\"type\":\"digest\"", "First.");
  }
}
