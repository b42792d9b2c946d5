package dev.hopline.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
  @Test
  void stringsNumbersBooleansAndListsOfStringsAreKeptAsGiven() {
    Map<String, Object> given = Map.of("tenant", "a", "n", 1.5, "ok", true, "tags", List.of("x"));

    assertThat(Metadata.checked("metadata", given).values()).isEqualTo(given);
  }

  @Test
  void anyOtherValueIsRefusedByName() {
    for (Object value : Arrays.asList(Map.of("a", 1), List.of(1), Double.NaN, null)) {
      assertThatThrownBy(
              () -> Metadata.checked("metadata", Collections.singletonMap("owner", value)))
          .isInstanceOf(HoplineException.class)
          .hasMessageContaining("metadata.owner");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "$and"})
  void keysThatAFilterCouldNotNameAreRefused(String key) {
    assertThatThrownBy(() -> Metadata.checked("metadata", Map.of(key, 1)))
        .hasMessageContaining("filters reserve");
  }

  @Test
  void theSizeLimitCountsBytes() {
    assertThat(Metadata.checked("metadata", Map.of("a", "x".repeat(6_000))).values()).hasSize(1);
    assertThatThrownBy(() -> Metadata.checked("metadata", Map.of("a", "字".repeat(6_000))))
        .hasMessageContaining("16,384");
  }

  @Test
  void overridingKeepsTheOtherKeys() {
    Metadata merged =
        new Metadata(Map.of("a", 1, "b", 1)).overriddenBy(new Metadata(Map.of("b", 2)));

    assertThat(merged.values()).isEqualTo(Map.of("a", 1, "b", 2));
  }
}
