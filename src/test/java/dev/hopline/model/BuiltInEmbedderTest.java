package dev.hopline.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.RightOfWay;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BuiltInEmbedderTest extends EmbedderContract {
  @Override
  Embedder create() {
    return new BuiltInEmbedder(new RightOfWay());
  }

  @Test
  void theTokenizerCountsWithoutTruncatingAndReportsToNobody() {
    assertThat(WordPieces.count("word ".repeat(700))).isEqualTo(700);
    assertThat(ai.djl.util.Utils.isOfflineMode()).isTrue();
    assertThat(System.getProperty("OPT_OUT_TRACKING")).isEqualTo("true");
  }

  @Test
  void aCountIsThatOfTheTokensThatTheModelGets() {
    List<String> parts =
        List.of(
            "the",
            "Harbour",
            "dockmaster",
            "42",
            " ",
            " ",
            "\n",
            "\t",
            ".",
            ",",
            ":",
            "##",
            "_",
            "$",
            "`",
            "qzx",
            "x".repeat(17),
            "[CLS]",
            "é",
            "\u0301",
            "İ",
            "報告",
            "\0",
            "😀");
    Random random = new Random(4);
    for (int round = 0; round < 3_000; round++) {
      String text =
          random.ints(12, 0, parts.size()).mapToObj(parts::get).collect(Collectors.joining());
      assertThat(WordPieces.count(text)).as(text).isEqualTo(WordPieces.modelInput(text).length - 2);
    }
  }
}
