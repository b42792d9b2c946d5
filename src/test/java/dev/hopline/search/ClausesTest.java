package dev.hopline.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.index.analysis.Word;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClausesTest {
  @Test
  void aCommaEndsAClauseUnlessItIsInANumber() {
    Clauses clauses = new Clauses("Dear Zoë, pay 1,200 euros. Thanks，Bo");
    assertThat(
            IntStream.range(0, clauses.size())
                .mapToObj(at -> clauses.get(at).stream().map(Word::text).toList()))
        .containsExactly(
            List.of("Dear", "Zoë"),
            List.of("pay", "1200", "euros"),
            List.of("Thanks"),
            List.of("Bo"));
    assertThat(clauses.words()).containsOnly("dear", "zoe", "pay", "1200", "euros", "thanks", "bo");
  }
}
