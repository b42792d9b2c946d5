package dev.hopline.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hopline.core.Limits;
import dev.hopline.core.UsageMeter;
import dev.hopline.core.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every embedder promises. */
abstract class EmbedderContract {
  final UsageMeter usage = new UsageMeter();
  Embedder embedder;

  abstract Embedder create();

  @BeforeEach
  void open() {
    embedder = create();
  }

  @AfterEach
  void close() {
    embedder.close();
  }

  float[][] embed(List<String> texts) {
    float[][] vectors = new float[texts.size()][];
    embedder.embedPassages(
        texts,
        usage,
        batch -> {
          for (int i = 0; i < batch.vectors().size(); i++) {
            vectors[batch.first() + i] = batch.vectors().get(i);
          }
        });
    return vectors;
  }

  @Test
  void eachPassageGetsItsOwnUnitVectorWhateverItIsBatchedWith() {
    List<String> texts = IntStream.range(0, 40).mapToObj(i -> "pump " + i + " 🙂 ポンプ").toList();
    float[][] vectors = embed(texts);
    assertThat(usage.total().embeddedTexts()).isEqualTo(40);
    for (int i = 0; i < texts.size(); i++) {
      assertThat(vectors[i])
          .hasSize(embedder.dimension(usage))
          .isEqualTo(embedder.embedQuery(texts.get(i), usage));
      assertThat(Vectors.length(vectors[i])).isCloseTo(1, within(1e-4));
    }
  }

  @Test
  void wordsAfterTheFirst128TokensCount() {
    String start = "one two three four five ".repeat(40);
    assertThat(embedder.embedQuery(start + "zebra", usage))
        .isNotEqualTo(embedder.embedQuery(start + "engine", usage));
  }

  @Test
  void theLongestQuestionIsEmbedded() {
    assertThat(embedder.embedQuery("語".repeat(Limits.QUERY_CHARS), usage)).isNotEmpty();
  }
}
