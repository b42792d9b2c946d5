package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortDiffTest {
  @Test
  void aLongLineIsShownWhereItDiffers() {
    String padding = "🙂 word ".repeat(500);
    assertThat(ShortDiff.between(padding + "20 euros" + padding, padding + "25 euros" + padding))
        .contains("20 euros", "25 euros")
        .hasSizeLessThan(1_000);
  }

  @Test
  void aRewriteOfALargeDocumentShowsBothSidesWithinTheLimit() {
    String before =
        IntStream.range(0, 50_000).mapToObj(i -> "old " + i).collect(Collectors.joining("\n"));
    assertThat(ShortDiff.between(before, before.replace("old", "new")))
        .startsWith("- old 0\n+ new 0\n")
        .endsWith("more lines")
        .hasSizeLessThan(ShortDiff.MAX_CHARS + 50);
  }

  @Test
  void aDiffNamesExactlyTheLinesThatWentAndCame() {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      List<String> before = new ArrayList<>();
      List<String> after = new ArrayList<>();
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        String line = "line " + i;
        int fate = random.nextInt(8);
        before.add(fate == 0 ? "" : line);
        after.add(fate == 1 ? "" : line);
        if (fate < 2) {
          expected.add((fate == 0 ? "+ " : "- ") + line);
        }
      }
      assertThat(ShortDiff.between(String.join("\n", before), String.join("\n", after)).lines())
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }
}
