package dev.hopline.source;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.standardwebhooks.Webhook;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeSite;
import dev.hopline.testing.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import okhttp3.mockwebserver.RecordedRequest;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  private final SourceClient source = SourceClient.inNewTenant();
  private final Client tenant = source.tenant();
  @AutoClose private final FakeSite site = new FakeSite();
  @TempDir Path data;

  @BeforeEach
  void fillSite() {
    site.page("/a", "Pricing", "It costs 20 euros.");
    site.page("/b", "Support", "We answer within a day.");
  }

  /** Holds back the page until the latch is counted down. */
  private CountDownLatch hold(String path) {
    CountDownLatch release = new CountDownLatch(1);
    site.on(
        path,
        request -> {
          await().atMost(Duration.ofMinutes(2)).until(() -> release.getCount() == 0);
          return FakeSite.html("Late", "Here at last.", "");
        });
    return release;
  }

  private static void eventually(Callable<Boolean> condition) {
    await().atMost(Duration.ofMinutes(1)).until(condition);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                                               | type is required
          {"type":"ftp"}                                                   | one of: urls
          {"type":"feed"}                                                  | url must be
          {"type":"feed","url":"file:///feed.xml"}                         | http://
          {"type":"feed","url":"http://a:b@127.0.0.1/"}                    | password
          {"type":"urls","urls":[]}                                        | at least one
          {"type":"urls","urls":[null]}                                    | urls[0]
          {"type":"urls","url":"http://127.0.0.1/","every":"often"}        | 15m
          {"type":"urls","url":"http://127.0.0.1/","maxPages":0}           | maxPages
          {"type":"urls","url":"http://127.0.0.1/","include":["^/a"]}      | regular expressions
          {"type":"urls","url":"http://127.0.0.1/","fullText":true}        | does not apply
          {"type":"notion","roots":["home"],"token":"t"}                   | roots[0]
          {"type":"notion","roots":["00000000000000000000000000000001"]}   | token
          {"type":"webhook","secret":"short"}                              | 8 to 500
          {"type":"webhook","metadata":{"a":{}}}                           | metadata.a
          {"type":"webhook","mapping":{"text":"a"}}                        | mapping.text
          {"type":"webhook","notify":"mailto:a"}                           | notify.url
          {"type":"webhook","notify":{"url":"http://127.0.0.1/","summarize":true}} | chat model
          """)
  void badSettingsAreRefusedWithTheWayOut(String settings, String hint) {
    assertThat(tenant.put("sources/s", settings).problem(400)).contains(hint);
    tenant.get("sources/s").problem(404);
  }

  @Test
  void aSourceIsListedAndKeepsItsType() {
    tenant.put("sources/s", json("type", "webhook")).expect(201);
    tenant.put("sources/s", json("type", "webhook")).expect(200);
    tenant.put("sources/s", json("type", "feed", "url", site.url("/"))).problem(409);
    tenant.post("sources/s/sync", "").problem(400);
    tenant.withNewKey("read").delete("sources/s").problem(403);
    assertThat(each(tenant.get("sources").ok().path("items"), "name")).containsExactly("s");
    assertThat(tenant.newTenant().get("sources").ok().path("items")).isEmpty();
  }

  @Test
  void aScheduleSyncsByItself() {
    source.put("urls", "url", site.url("/a"), "every", "1s");
    eventually(() -> source.changes().size() == 1);
    site.page("/a", "Pricing", "It costs 25 euros.");
    eventually(() -> source.changes().size() == 2);
    tenant.delete("").expect(204);
  }

  @Test
  void deletingASourceStopsItsSyncAndKeepsItsDocumentsUnlessAsked() {
    CountDownLatch release = hold("/b");
    source.put("urls", "urls", List.of(site.url("/a"), site.url("/b")));
    String job = tenant.post("sources/s/sync", "").expect(202).json().path("id").asText();
    eventually(() -> tenant.documentIds().size() == 1);
    long changedAt = source.changedAt(site.key("/a"));

    assertThat(tenant.delete("sources/s").ok()).isEqualTo(json("deletedDocuments", 0));
    release.countDown();
    assertThat(tenant.awaitJob(job).path("status").asText()).isEqualTo("cancelled");

    source.put("urls", "url", site.url("/a"));
    assertThat(source.syncOutcomes()).containsExactly("unchanged /a");
    assertThat(source.changedAt(site.key("/a"))).isEqualTo(changedAt);
    assertThat(tenant.delete("sources/s?deleteDocuments=true").ok())
        .isEqualTo(json("deletedDocuments", 1));
    assertThat(source.changes()).containsExactly("added /a", "deleted /a");
  }

  @Test
  void aSyncGoesOnAfterARestartWhereItWas() {
    CountDownLatch release = hold("/b");
    String job;
    try (TestServer server = new TestServer(data, SourceClient.settings())) {
      new SourceClient(server.admin()).put("urls", "urls", List.of(site.url("/a"), site.url("/b")));
      job = server.admin().post("sources/s/sync", "").json().path("id").asText();
      eventually(() -> !site.requestsFor("/b").isEmpty());
    }
    release.countDown();
    try (TestServer server = new TestServer(data, SourceClient.settings())) {
      assertThat(SourceClient.outcomes(server.admin().awaitJob(job)))
          .containsExactly("indexed /a", "indexed /b");
    }
    assertThat(site.requestsFor("/a")).hasSize(1);
  }

  @Test
  void aSecretIsNeverShownOrStoredAsItIsAndAWrongKeyIsNamed() throws IOException {
    ObjectNode event = WebhooksTest.event("published", 1, "a", "Text.");
    String secret;
    try (TestServer server = new TestServer(data, SourceClient.settings())) {
      SourceClient first = new SourceClient(server.admin());
      secret = first.put("webhook").path("secret").asText();
      assertThat(first.put("webhook", "metadata", json("a", 1)).has("secret")).isFalse();
      assertThat(server.admin().get("sources").body()).doesNotContain(secret);
      WebhooksTest.post(server.admin(), "s", secret, "1", 0, event).ok();
    }
    assertThat(Files.readString(data.resolve("hopline.db"), StandardCharsets.ISO_8859_1))
        .contains("WEBHOOK")
        .doesNotContain(secret);

    Map<String, String> otherKey = SourceClient.settings("HOPLINE_SECRET_KEY", "x".repeat(32));
    try (TestServer server = new TestServer(data, otherKey)) {
      SourceClient second = new SourceClient(server.admin());
      assertThat(second.status().path("error").asText()).contains("HOPLINE_SECRET_KEY");
      WebhooksTest.post(server.admin(), "s", secret, "2", 0, event).problem(503);
      assertThat(second.put("webhook", "secret", secret).toString()).doesNotContain(secret);
      WebhooksTest.post(server.admin(), "s", secret, "2", 0, event).ok();
    }
  }

  @Test
  void aListenerGetsEachChangeOfItsSourceSignedAndAgainIfItFails() throws Exception {
    site.inTurn("/hook", FakeSite.status(500), FakeSite.status(204));
    JsonNode put = source.put("urls", "url", site.url("/a"), "notify", site.url("/hook"));
    tenant.ingest(doc("elsewhere", "Not of this source."));
    source.sync();
    eventually(() -> !site.requestsFor("/hook").isEmpty());
    site.page("/a", "Pricing", "It costs 25 euros.");
    source.sync();
    eventually(() -> site.requestsFor("/hook").size() == 3);

    List<JsonNode> items = new ArrayList<>();
    for (RecordedRequest request : site.requestsFor("/hook")) {
      String body = request.getBody().readUtf8();
      new Webhook(put.at("/notify/secret").asText())
          .verify(body, request.getHeaders().toMultimap());
      Client.parse(body).path("items").forEach(items::add);
    }
    JsonNode listed = tenant.get("changes?prefix=s/").ok().path("items");
    assertThat(items).containsExactly(listed.get(0), listed.get(0), listed.get(1));
    List<String> ids =
        site.requestsFor("/hook").stream().map(sent -> sent.getHeader("webhook-id")).toList();
    assertThat(ids.get(1)).isEqualTo(ids.get(0)).isNotEqualTo(ids.get(2));
  }

  @Test
  void aListenerAtAnAddressThatIsNotAllowedGetsNothing() {
    try (FakeSite other = new FakeSite("127.0.0.2")) {
      source.put("urls", "url", site.url("/a"), "notify", other.url("/hook"));
      source.sync();
      eventually(
          () -> source.status().path("notifyError").asText().contains("HOPLINE_FETCH_ALLOW"));
      assertThat(other.requests).isEmpty();
      tenant.delete("").expect(204);
    }
  }

  @Test
  void aListenerThatIsGoneGetsNothingUntilTheSourceIsPutAgain() throws Exception {
    site.inTurn("/hook", FakeSite.status(410), FakeSite.status(204));
    String withoutPrefix = "c2VjcmV0IG9mIHRoZSBsaXN0ZW5lcg==";
    ObjectNode listener = json("url", site.url("/hook"), "secret", withoutPrefix);
    source.put("urls", "url", site.url("/a"), "notify", listener);
    source.sync();
    eventually(() -> source.status().path("notifyError").asText().matches(".*410.*put again.*"));

    source.put("urls", "url", site.url("/a"), "notify", listener);
    eventually(() -> !source.status().has("notifyError"));
    RecordedRequest sent = site.requestsFor("/hook").get(1);
    new Webhook(withoutPrefix).verify(sent.getBody().readUtf8(), sent.getHeaders().toMultimap());
  }

  @ParameterizedTest
  @CsvSource({"'', needs a browser", "/no/such/program, not a program", "false, did not start"})
  void renderWithoutAWorkingBrowserIsRefusedWhenTheSourceIsPut(
      String program, String reason, @TempDir Path own) {
    try (TestServer server =
        new TestServer(own, SourceClient.settings("HOPLINE_BROWSER", program))) {
      assertThat(
              server
                  .admin()
                  .put(
                      "sources/s", json("type", "urls", "url", "http://127.0.0.1/", "render", true))
                  .problem(400))
          .contains("HOPLINE_BROWSER", reason);
    }
  }
}
