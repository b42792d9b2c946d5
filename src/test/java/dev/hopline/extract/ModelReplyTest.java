package dev.hopline.extract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Fact;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelReplyTest {
  private static final String FACT =
      "{\"subject\": \"A\", \"predicate\": \"worksAt\", \"object\": \"B\"}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"entities\": [], \"facts\": [FACT]}",
        "Sure [see below]!\n```json\n{\"facts\": [FACT,]}\n```\nDone.",
        "[FACT]",
        "[[\"A\", \"WORKS_AT\", \"B\"]]",
        "[{\"entities\": [], \"facts\": [FACT]}]",
        "{\"note\": {\"a\": [1]}, \"facts\": [7, null, {\"subject\": \"A\"}, FACT]}"
      })
  void theFactIsReadHoweverItIsWrapped(String reply) {
    ModelReply parsed = ModelReply.parse(reply.replace("FACT", FACT)).orElseThrow();
    assertThat(parsed.complete()).isTrue();
    assertThat(parsed.statements().facts()).extracting(Fact::key).containsExactly("a\tworks at\tb");
  }

  @Test
  void aCutOffReplyKeepsItsCompleteFacts() {
    ModelReply parsed =
        ModelReply.parse("{\"facts\": [" + FACT + ", {\"subject\": \"C").orElseThrow();
    assertThat(parsed.complete()).isFalse();
    assertThat(parsed.statements().facts()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "I cannot help with that.",
        "{}",
        "{\"entities\": [",
        "{\"type\": \"object\", \"required\": [], \"properties\": {\"facts\": {\"type\": \"array\"}}}"
      })
  void anythingElseIsNoResult(String reply) {
    assertThat(ModelReply.parse(reply)).isEmpty();
  }

  @Test
  void noDamageToAReplyMakesReadingItFail() {
    Random random = new Random(3);
    String whole =
        "{\"entities\": [{\"name\": \"A\", \"aliases\": [\"x\"]}], \"facts\": [" + FACT + "]}";
    for (int round = 0; round < 5_000; round++) {
      StringBuilder damaged = new StringBuilder(whole);
      for (int edit = random.nextInt(4); edit >= 0; edit--) {
        int at = random.nextInt(damaged.length());
        damaged.replace(
            at, at + random.nextInt(5), "" + "{}[]\",:\\0/'".charAt(random.nextInt(11)));
      }
      List<Fact> facts =
          ModelReply.parse(damaged.toString()).map(r -> r.statements().facts()).orElse(List.of());
      assertThat(facts).allMatch(fact -> !fact.subject().isEmpty() && !fact.object().isEmpty());
    }
  }
}
