package dev.hopline.source.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.testing.FakeSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import okhttp3.Request;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.SocketPolicy;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FetcherTest {
  @AutoClose private final FakeSite site = new FakeSite();

  private static Fetched send(String allowed, Duration timeout, String url) {
    try (Fetcher fetcher =
        new Fetcher(new Fetcher.Options(new AddressRules(allowed), 1, timeout, 100))) {
      return fetcher.send(new Request.Builder().url(url).build());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "[::ffff:127.0.0.1]"})
  void loopbackIsRefusedHoweverItIsSpelt(String host) {
    assertThatThrownBy(() -> send("", Duration.ofMinutes(1), "http://" + host + ":" + site.port()))
        .hasMessageContaining("HOPLINE_FETCH_ALLOW");
    assertThat(site.requests).isEmpty();
  }

  @Test
  void aSocketJudgesTheAddressThatANameLedTo() throws IOException {
    GuardedSockets sockets = new GuardedSockets(new AddressRules("wiki.test"));
    byte[] loopback = {127, 0, 0, 1};
    try (Socket named = sockets.createSocket();
        Socket other = sockets.createSocket()) {
      named.connect(
          new InetSocketAddress(InetAddress.getByAddress("wiki.test", loopback), site.port()));
      InetAddress rebound = InetAddress.getByAddress("other.test", loopback);
      assertThatThrownBy(() -> other.connect(new InetSocketAddress(rebound, site.port())))
          .isInstanceOf(GuardedSockets.Refusal.class);
      assertThat(named.isConnected()).isTrue();
    }
  }

  @Test
  void aReplyIsCappedInSizeAndTime() {
    site.put("/full", FakeSite.body("text/plain", "x".repeat(100)));
    site.put("/over", FakeSite.status(200).setChunkedBody("x".repeat(101), 10));
    site.put("/silent", new MockResponse().setSocketPolicy(SocketPolicy.NO_RESPONSE));

    assertThat(send("127.0.0.1", Duration.ofMinutes(1), site.url("/full")).body()).hasSize(100);
    assertThatThrownBy(() -> send("127.0.0.1", Duration.ofMinutes(1), site.url("/over")))
        .hasMessageContaining("HOPLINE_FETCH_BYTES");
    assertThatThrownBy(() -> send("127.0.0.1", Duration.ofMillis(200), site.url("/silent")))
        .hasMessageContaining("HOPLINE_FETCH_TIMEOUT");
  }

  @Test
  void requestsToOneHostTakeTurnsAndOthersDoNotWait() {
    RequestThrottle throttle = new RequestThrottle(2, () -> 0);
    assertThat(throttle.book("a", Duration.ZERO)).isZero();
    assertThat(throttle.book("a", Duration.ofSeconds(5))).hasMillis(500);
    assertThat(throttle.book("a", Duration.ZERO)).hasMillis(5_500);
    assertThat(throttle.book("b", Duration.ZERO)).isZero();
  }
}
