package dev.hopline.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkerFilterTest {
  private static String filtered(String text) {
    MarkerFilter filter = new MarkerFilter(List.of(1, 2, 3));
    return filter.accept(text) + filter.finish();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Yes [1].               | Yes [1].
          Yes [9].               | Yes.
          Yes [0][2].            | Yes[2].
          In [0, 1], [800-808].  | In [0, 1], [800-808].
          Yes [1, 7, 3].         | Yes [1][3].
          Yes [2-99999999999].   | Yes [2][3].
          是【2】。               | 是[2]。
          Use `a[9]` here [9].   | Use `a[9]` here.
          A [link](b) and [ ] [  | A [link](b) and [ ] [
          """)
  void onlyMarkersOfPassagesPass(String text, String expected) {
    assertThat(filtered(text)).isEqualTo(expected);
  }

  @Test
  void howTheTextIsCutIntoPiecesMakesNoDifference() {
    Random random = new Random(7);
    String[] parts = {"[", "]", "1", "9", ", ", " ", "`", "word", "\n", "-", "```"};
    for (int round = 0; round < 2_000; round++) {
      MarkerFilter filter = new MarkerFilter(List.of(1, 2, 3));
      StringBuilder whole = new StringBuilder();
      StringBuilder streamed = new StringBuilder();
      for (int i = 0; i < 20; i++) {
        String piece = parts[random.nextInt(parts.length)];
        whole.append(piece);
        streamed.append(filter.accept(piece));
      }
      assertThat(streamed + filter.finish()).isEqualTo(filtered(whole.toString()));
      assertThat(filter.firstUse().keySet()).isSubsetOf(1, 2, 3);
    }
  }
}
