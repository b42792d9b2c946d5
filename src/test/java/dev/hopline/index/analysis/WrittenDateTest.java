package dev.hopline.index.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenDateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Due 2025-03-14.          | ENGLISH | 20250314
      backup20250314           | ENGLISH | 20250314
      2025年3月14日             | OTHER   | 20250314
      3월 14일                  | OTHER   | 314
      am 14.03.2025            | GERMAN  | 20250314
      03/14/2025               | ENGLISH | 20250314
      on the 14th of March     | ENGLISH | 314
      le 14 février 2025       | FRENCH  | 20250214
      14 मार्च                  | HINDI   | 314
      Sept. 3                  | ENGLISH | 903
      since may 2025           | ENGLISH | 20250500
      period 2025-03           | ENGLISH | 20250300
      """)
  void eachSpellingIsFound(String text, Language language, int date) {
    assertThat(WrittenDate.allIn(text, List.of(language)))
        .extracting(WrittenDate::number)
        .containsExactly(date);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Clause 3 may be waived", "14 servers in 2025", "port 8642", "March on"})
  void otherNumbersAreNoDates(String text) {
    assertThat(WrittenDate.allIn(text, List.of())).isEmpty();
  }
}
