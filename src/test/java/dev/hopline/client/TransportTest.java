package dev.hopline.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.client.model.Document;
import dev.hopline.client.model.Job;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.MockWebServer;
import okhttp3.mockwebserver.SocketPolicy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Retries, time-outs and paging, against a server that misbehaves on demand. */
class TransportTest {
  private static final String NO_HITS = "{\"hits\": [], \"addedLater\": 1}";

  private final MockWebServer server = new MockWebServer();
  private HoplineClient client;

  @BeforeEach
  void start() throws IOException {
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
    server.shutdown();
  }

  private TenantClient tenant(UnaryOperator<HoplineClient.Builder> settings) {
    client =
        settings
            .apply(HoplineClient.builder("http://127.0.0.1:" + server.getPort(), "key"))
            .build();
    return client.tenant("acme");
  }

  private TenantClient tenant() {
    return tenant(UnaryOperator.identity());
  }

  private void reply(String body) {
    server.enqueue(new MockResponse().setBody(body));
  }

  private void refuse(int status, String retryAfter) {
    MockResponse refusal = new MockResponse().setResponseCode(status).setBody("<html>No</html>");
    server.enqueue(retryAfter == null ? refusal : refusal.setHeader("Retry-After", retryAfter));
  }

  private void hangUp() {
    server.enqueue(new MockResponse().setSocketPolicy(SocketPolicy.DISCONNECT_AFTER_REQUEST));
  }

  @Test
  void aSearchOutlastsABrokenConnectionAndAFailingProxy() {
    hangUp();
    refuse(502, null);
    reply(NO_HITS);
    assertThat(tenant().search("a").warnings()).isEmpty();
  }

  @Test
  void retriesEnd() {
    IntStream.range(0, 3).forEach(i -> refuse(503, null));
    assertThatThrownBy(() -> tenant(builder -> builder.retries(1)).search("a"))
        .hasMessageContaining("HTTP 503");
    assertThat(server.getRequestCount()).isEqualTo(2);
  }

  @Test
  void whatMayHaveTakenEffectIsNeverSentAgain() {
    TenantClient tenant = tenant();
    hangUp();
    assertThatThrownBy(() -> tenant.keys().create(NewKey.read()))
        .isInstanceOf(ConnectionException.class);
    refuse(503, "0");
    assertThatThrownBy(() -> tenant.documents().move("a", "b")).isInstanceOf(ApiException.class);
    hangUp();
    assertThatThrownBy(() -> tenant.documents().deleteByPrefix("a"))
        .isInstanceOf(ConnectionException.class);
    refuse(504, null);
    assertThatThrownBy(() -> tenant.ask("a")).isInstanceOf(ApiException.class);
    assertThat(server.getRequestCount()).isEqualTo(4);
  }

  @Test
  void aThrottledUploadIsSentAgainWholeAfterTheTimeAskedFor() throws InterruptedException {
    refuse(429, "1");
    reply("{\"id\": \"job_1\", \"kind\": \"added-later\"}");
    Instant before = Instant.now();

    Job job =
        tenant()
            .documents()
            .withoutWaiting()
            .putFiles(List.of(NewFile.of("a", new byte[] {'x'})), Map.of());

    assertThat(job.kind()).isEqualTo(Job.Kind.UNKNOWN);
    assertThat(Instant.now()).isAfterOrEqualTo(before.plusSeconds(1));
    assertThat(server.takeRequest().getBody().readUtf8())
        .contains("filename")
        .isEqualTo(server.takeRequest().getBody().readUtf8());
  }

  @Test
  void aWaitPastTheLimitIsLeftToTheCaller() {
    refuse(
        429,
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            OffsetDateTime.now(ZoneOffset.UTC).plusHours(1)));
    assertThatThrownBy(() -> tenant().search("a"))
        .isInstanceOfSatisfying(
            ApiException.RateLimited.class,
            failure ->
                assertThat(failure.retryAfter().orElseThrow())
                    .isGreaterThan(Duration.ofMinutes(50)));
  }

  @Test
  void silenceBeforeOrWithinAReplyTimesOut() {
    TenantClient tenant = tenant(builder -> builder.timeout(Duration.ofMillis(300)));
    server.enqueue(new MockResponse().setSocketPolicy(SocketPolicy.NO_RESPONSE));
    server.enqueue(new MockResponse().setBody("{").setHeader("Content-Length", 100));
    for (int i = 0; i < 2; i++) {
      assertThatThrownBy(() -> tenant.search("a")).hasMessageContaining("did not answer in time");
    }
  }

  @Test
  void aPageIsFetchedOnlyWhenItIsReached() {
    reply("{\"items\": [{\"id\": \"a\"}], \"nextCursor\": \"c1\"}");
    reply("{\"items\": [], \"nextCursor\": \"c2\"}");
    reply("{\"items\": [{\"id\": \"b\"}]}");
    Iterator<String> ids = tenant().documents().list(Scope.ALL).map(Document::id).iterator();

    assertThat(ids.next()).isEqualTo("a");
    assertThat(server.getRequestCount()).isEqualTo(1);
    assertThat(ids).toIterable().containsExactly("b");
  }

  @Test
  void aStreamThatFailsOrStopsHalfwayIsAnErrorAndIsNotRepeated() {
    String piece = "event: token\ndata: {\"text\": \"It\"}\n\n: waiting\n\n";
    reply(
        piece + "event: error\ndata: {\"status\": 502, \"detail\": \"The model broke off.\"}\n\n");
    reply(piece);
    TenantClient tenant = tenant();
    List<String> pieces = new ArrayList<>();

    assertThatThrownBy(() -> tenant.ask(Question.of("a"), pieces::add))
        .hasMessage("The model broke off.");
    assertThatThrownBy(() -> tenant.ask(Question.of("a"), pieces::add))
        .hasMessageContaining("halfway");
    assertThat(pieces).containsExactly("It", "It");
  }

  @Test
  void aJobThatOutlastsTheWaitIsNamed() {
    IntStream.range(0, 20)
        .forEach(i -> reply("{\"id\": \"job_1\", \"status\": \"queued\", \"total\": 2}"));
    assertThatThrownBy(
            () ->
                tenant(builder -> builder.jobTimeout(Duration.ofMillis(50))).jobs().await("job_1"))
        .isInstanceOf(JobException.class)
        .hasMessageContaining("job_1 has not ended");
  }
}
