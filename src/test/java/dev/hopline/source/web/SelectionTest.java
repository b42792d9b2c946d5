package dev.hopline.source.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import okhttp3.HttpUrl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
  @ParameterizedTest
  @CsvSource({
    "/blog/, /blog/a, true",
    "/blog/, /en/blog/a, false",
    "*/blog/, /en/blog/a, true",
    "/blog/**, /blog/a/b, true",
    "*.pdf$, /a.pdf, true",
    "*.pdf$, /a.pdf.html, false",
    "/a*a$, /a, false",
    "/$, /, true",
    "/$, /a, false",
    "?page=, /list?page=2, true",
    "/報告/, /報告/1, true",
    "https://site.test/docs, /docs/a, true",
    "https://other.test/, /docs/a, false"
  })
  void aPatternMatchesAsInRobotsTxt(String pattern, String path, boolean expected) {
    HttpUrl url = HttpUrl.get("https://site.test" + path);
    assertThat(new Selection(List.of(pattern), List.of(), 1).admits(url)).isEqualTo(expected);
    assertThat(new Selection(List.of(), List.of(pattern), 1).admits(url)).isEqualTo(!expected);
  }
}
