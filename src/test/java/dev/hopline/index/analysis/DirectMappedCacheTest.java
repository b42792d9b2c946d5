package dev.hopline.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DirectMappedCacheTest {
  private final List<String> computed = new ArrayList<>();
  private final DirectMappedCache<String, String> cache =
      new DirectMappedCache<>(
          key -> {
            computed.add(key);
            return key + "!";
          });

  @Test
  void aRepeatedKeyIsComputedOnce() {
    assertThat(Stream.of("quay", "pier", "quay").map(cache::get))
        .containsExactly("quay!", "pier!", "quay!");
    assertThat(computed).containsExactly("quay", "pier");
  }

  @Test
  void keysWithOneHashCodeKeepTheirOwnValues() {
    assertThat(Stream.of("Aa", "BB", "Aa").map(cache::get)).containsExactly("Aa!", "BB!", "Aa!");
  }

  @Test
  void aWordHasItsOwnTermInEachLanguage() {
    Word word = new Word("die", false);
    assertThat(Language.ENGLISH.termOf(word)).isEqualTo("die");
    assertThat(Language.GERMAN.termOf(word)).isNull();
  }
}
