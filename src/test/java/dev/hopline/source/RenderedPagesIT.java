package dev.hopline.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Browser;
import dev.hopline.testing.FakeSite;
import dev.hopline.testing.JarServer;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar with real Chromium, on loopback pages. */
@Tag("slow")
class RenderedPagesIT {
  private static final String FILLER = " The harbour keeps its tide tables on this page.".repeat(6);

  @TempDir static Path folder;
  private static JarServer server;

  private final FakeSite site = new FakeSite();
  private final SourceClient source = new SourceClient(server.admin().newTenant());

  private static JarServer serve(Path in) throws IOException {
    return new JarServer(
        in,
        SourceClient.settings(
            "HOPLINE_BROWSER", Browser.chromium().toString(), "HOPLINE_FETCH_TIMEOUT", "12"));
  }

  @BeforeAll
  static void start() throws IOException {
    server = serve(folder);
  }

  @AfterAll
  static void stopServer() {
    if (server != null) {
      server.close();
    }
  }

  @AfterEach
  void stopSite() {
    site.close();
  }

  private void app(String path, String script) {
    site.put(
        path,
        FakeSite.body(
                "text/html",
                "<!doctype html><title>Tides</title><div id=root></div><script>"
                    + script
                    + "</script>")
            .setHeader("ETag", "\"same\""));
  }

  private static String show(String expression) {
    return "root.innerHTML = '<h1>Tides</h1><p>' + " + expression + " + '" + FILLER + "</p>';";
  }

  private static List<ProcessHandle> browsersIn(Path dataFolder) {
    return ProcessHandle.allProcesses()
        .filter(
            process ->
                process.info().commandLine().orElse("").contains("user-data-dir=" + dataFolder))
        .toList();
  }

  @Test
  void textThatArrivesLateIsReadAndFollowedAndSurvivesAFailingApi() {
    app(
        "/app",
        "alert('Hello'); setTimeout(async () => { const text = await (await fetch('/api', {method: 'POST', body: 'q'})).text();"
            + show("text")
            + "const part = root.appendChild(document.createElement('div')); part.attachShadow({mode: 'open'}).innerHTML = '<p>Größe in a component.</p>'; }, 1200);");
    site.put("/api", FakeSite.body("text/plain", "High tide is at noon."));
    source.put("urls", "url", site.url("/app"));
    assertThat(source.sync().toString()).contains("render");

    source.put("urls", "url", site.url("/app"), "render", true);
    source.sync();
    assertThat(source.markdown(site.key("/app")))
        .contains("High tide is at noon.", "Größe in a component.");
    assertThat(site.requestsFor("/api").get(0).getBody().readUtf8()).isEqualTo("q");

    site.put("/api", FakeSite.body("text/plain", "High tide is at one."));
    assertThat(source.syncOutcomes()).containsExactly("indexed /app");

    site.put("/api", FakeSite.status(503));
    assertThat(source.syncOutcomes()).containsExactly("failed /app");
    assertThat(source.markdown(site.key("/app"))).contains("at one.");
    assertThat(browsersIn(folder)).isEmpty();
  }

  @Test
  void noKindOfRequestReachesAnAddressThatIsNotAllowed() throws IOException {
    try (ServerSocket forbidden = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.2"));
        DatagramSocket datagrams =
            new DatagramSocket(forbidden.getLocalPort(), forbidden.getInetAddress())) {
      String there = "127.0.0.2:" + forbidden.getLocalPort();
      site.put("/bounce", FakeSite.redirect("http://" + there));
      site.put("/worker.js", FakeSite.body("text/javascript", "fetch('http://" + there + "')"));
      app(
          "/app",
          show("'Shown.'")
              + """
              const there = 'http://THERE/';
              root.insertAdjacentHTML('beforeend', `<iframe src=${there}></iframe><iframe src=/bounce></iframe><img src=${there}>
                  <link rel=preconnect href=${there}><link rel=prefetch href=${there}>`);
              fetch(there); fetch('/bounce'); navigator.sendBeacon(there); open(there);
              new WebSocket('ws://THERE'); new EventSource(there); new Worker('/worker.js');
              const peer = new RTCPeerConnection({iceServers: [{urls: 'stun:THERE'},
                  {urls: 'turn:THERE?transport=tcp', username: 'a', credential: 'b'}]});
              peer.createDataChannel('a'); peer.setLocalDescription();
              """
                  .replace("THERE", there));
      app("/leaves", "location = 'http://" + there + "'");
      source.put("urls", "urls", List.of(site.url("/app"), site.url("/leaves")), "render", true);

      assertThat(source.syncOutcomes()).containsExactlyInAnyOrder("indexed /app", "failed /leaves");

      assertThat(site.requestsFor("/bounce")).hasSize(2);
      forbidden.setSoTimeout(100);
      datagrams.setSoTimeout(100);
      assertThatThrownBy(forbidden::accept).isInstanceOf(SocketTimeoutException.class);
      assertThatThrownBy(() -> datagrams.receive(new DatagramPacket(new byte[1], 1)))
          .isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void aPageThatHangsOrEatsMemoryFailsAloneAndKeepsItsText() {
    site.page("/hangs", "Tides", "Earlier text." + FILLER);
    source.put("urls", "url", site.url("/hangs"));
    source.sync();
    app("/hangs", "while (true) {}");
    app(
        "/eats",
        "const kept = []; while (kept.length < 40) kept.push(new Uint8Array(5e7).fill(1)); while (true) {}");
    app("/fine", show("'Fine.'"));
    source.put(
        "urls",
        "urls",
        List.of(site.url("/hangs"), site.url("/eats"), site.url("/fine")),
        "render",
        true);

    JsonNode job = source.sync();

    assertThat(SourceClient.outcomes(job))
        .containsExactlyInAnyOrder("failed /hangs", "failed /eats", "indexed /fine");
    assertThat(job.toString()).contains("in time", "memory");
    assertThat(source.markdown(site.key("/hangs"))).contains("Earlier text.");
    assertThat(browsersIn(folder)).isEmpty();
  }

  @Test
  void noBrowserOutlivesAKilledServer(@TempDir Path own) throws IOException {
    app("/app", "fetch('/running'); setTimeout(() => { while (true) {} }, 100);");
    try (JarServer doomed = serve(own)) {
      new SourceClient(doomed.admin())
          .put("urls", "url", site.url("/app"), "render", true, "every", "1d");
      await().atMost(Duration.ofSeconds(30)).until(() -> !site.requestsFor("/running").isEmpty());
      assertThat(browsersIn(own)).isNotEmpty();
    }
    await().atMost(Duration.ofSeconds(30)).until(() -> browsersIn(own).isEmpty());
  }
}
