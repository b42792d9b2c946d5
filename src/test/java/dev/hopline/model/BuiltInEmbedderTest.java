package dev.hopline.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.RightOfWay;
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
}
