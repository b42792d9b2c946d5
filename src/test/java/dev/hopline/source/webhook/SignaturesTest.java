package dev.hopline.source.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SignaturesTest {
  private static final Instant SENT = Instant.ofEpochMilli(1_760_000_000_000L);

  /** Made with "openssl dgst -sha256 -hmac". */
  private static final Map<String, String> SANITY =
      Map.of(
          "sanity-webhook-signature",
          "t=1760000000000,v1=Xwb1UYiN4ZETTqe5C1VaHm_G6FPyEUnF2aR6Tj-2S2s");

  private static boolean holds(String secret, String body, Instant now) {
    return Signatures.verify(secret, SANITY, body.getBytes(UTF_8), now).isPresent();
  }

  @Test
  void sanitysSignatureHoldsOnlyForItsSecretBodyAndTime() {
    assertThat(holds("correct horse", "{\"_id\":\"a\"}", SENT.plusSeconds(300))).isTrue();
    assertThat(holds("correct horse", "{\"_id\":\"a\"}", SENT.plusSeconds(301))).isFalse();
    assertThat(holds("correct horse", "{\"_id\":\"b\"}", SENT)).isFalse();
    assertThat(holds("another horse", "{\"_id\":\"a\"}", SENT)).isFalse();
  }
}
