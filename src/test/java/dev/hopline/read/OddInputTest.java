package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.read.clean.ReadinessScorer;
import dev.hopline.read.clean.RuleCleaner;
import dev.hopline.testing.Pdfs;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Seeded noise for each reader: the outcome is a document or a clear refusal, and never a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OddInputTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 300);
  private static final List<String> MARKDOWN =
      pieces(
          "\n¦\n\n¦    ¦\t¦ ¦word¦語¦😀¦Ã©¦# ¦- ¦1. ¦> ¦|¦`¦```¦~~~¦---\n¦+++\n¦a = ¦a: ¦[¦]¦[a](b)¦![¦(¦)¦\\¦$1¦\"¦:::¦:::note¦///¦/// tab | ¦!!! tip¦=== \"a\"¦> [!TIP]¦{¦}¦{{< ¦ >}}¦highlight ¦{% ¦ %}¦{/*¦*/}¦<Tabs>¦</Tabs>¦<Tab label=\"¦/>¦import a from '@theme/a'¦export const ¦<script>¦</script>¦window.a = {¦We use cookies, accept");
  private static final List<String> HTML =
      pieces(
          "word ¦語¦\n¦&nbsp;¦&#0;¦&#xD800;¦&#x2028;¦*¦`¦|¦$1¦\\¦<¦<p>¦</p>¦<div>¦</div>¦<main>¦<nav>¦<article>¦<h1>¦</h1>¦<h2>¦<ul>¦<ol start=9>¦<li>¦</ul>¦<table>¦<tr>¦<td colspan=999 rowspan=999>¦<th>¦</table>¦<pre>¦</pre>¦<code>¦<b>¦</b>¦<del>¦<br>¦<blockquote>¦<a href='?#=&'>¦<a href=#>¦</a>¦<img alt=a>¦<svg>¦<button>¦<div hidden>¦<frameset>¦<meta name=date content=2024-01-01>¦<script type=application/ld+json>¦{\"@type\":\"Article\"}¦</script>¦a sentence that is long enough to be counted as prose by all of the rules that look for any of it, and then some more ");
  private static final List<String> WORD =
      List.of(
          WordFiles.paragraph("a"),
          WordFiles.paragraph(" "),
          WordFiles.styled("Titel", "#"),
          WordFiles.styled("Code", "```"),
          WordFiles.item(2, 99, "b"),
          WordFiles.item(7, 0, "c"),
          WordFiles.item(2, 1, "d"),
          "<tbl/>",
          "<tbl><tr/><tr>"
              + WordFiles.cell("<vMerge/><gridSpan val='999999'/>", "e")
              + "<tc/></tr></tbl>",
          "<p><hyperlink id='hyperlink'/><footnoteReference id='2'/><br/><docPr descr='f'/></p>");
  private static final List<String> PDF_WORDS =
      pieces("a¦ ¦-¦•¦1¦2.¦broken-¦Heading¦a line with enough words in it to be prose¦¬¦\u00A0");

  private final Random random = new Random(7);

  private static List<String> pieces(String all) {
    return List.of(all.split("¦", -1));
  }

  private String mix(List<String> pieces, int most) {
    return random
        .ints(1 + random.nextInt(most), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  private byte[] damaged(byte[] file) {
    byte[] bytes =
        Arrays.copyOf(file, random.nextInt(4) == 0 ? random.nextInt(file.length) : file.length);
    for (int flips = 0; flips < 3 && bytes.length > 0; flips++) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }

  private static void check(String id, byte[] bytes) {
    try {
      String markdown = new DocumentReader().read(id, bytes, null).markdown();
      assertThat(markdown).doesNotContain("\0", "\r");
      assertThat(ReadinessScorer.score(markdown).score()).isBetween(0, 100);
      assertThat(RuleCleaner.clean(markdown).isBlank()).isEqualTo(markdown.isBlank());
    } catch (HoplineException refused) {
      assertThat(refused.problem()).isEqualTo(Problem.UNREADABLE_DOCUMENT);
    }
  }

  @Test
  void anyMarkupIsReadOrRefused() {
    for (int round = 0; round < ROUNDS * 3; round++) {
      check(round % 2 == 0 ? "a.md" : "a.mdx", mix(MARKDOWN, 60).getBytes(UTF_8));
      check("a.html", mix(HTML, 80).getBytes(UTF_8));
    }
  }

  @Test
  void anyBytesAreReadOrRefused() {
    List<String> charsets =
        List.of("UTF-8", "UTF-16", "UTF-16LE", "Shift_JIS", "GBK", "ISO-8859-1");
    for (int round = 0; round < ROUNDS; round++) {
      check(
          "a",
          damaged(
              mix(MARKDOWN, 40).getBytes(Charset.forName(charsets.get(round % charsets.size())))));
    }
  }

  @Test
  void anyWordFileIsReadOrRefused() {
    for (int round = 0; round < ROUNDS / 3; round++) {
      byte[] file = WordFiles.of(mix(WORD, 20));
      check("a.docx", file);
      check("a.docx", damaged(file));
    }
  }

  @Test
  void anyLayoutOfAPdfIsReadOrRefused() {
    for (int round = 0; round < ROUNDS / 3; round++) {
      Pdfs pdf = new Pdfs().page();
      for (int piece = random.nextInt(60); piece > 0; piece--) {
        int x = 100 * random.nextInt(5);
        int y = 12 * random.nextInt(round % 2 == 0 ? 8 : 66);
        switch (random.nextInt(12)) {
          case 0 -> pdf.page();
          case 1 -> pdf.bold(random.nextInt(30), x, y, mix(PDF_WORDS, 2));
          default -> pdf.text(x, y, mix(PDF_WORDS, 2));
        }
      }
      byte[] file = pdf.bytes();
      // A failure of the layout would be reported as damage.
      assertThat(String.valueOf(catchThrowable(() -> new DocumentReader().read("a", file, null))))
          .doesNotContain("damaged");
      check("a.pdf", damaged(file));
    }
  }

  @Test
  void oneShapeRepeatedCannotStallAReader() {
    for (String piece : MARKDOWN) {
      check("a.mdx", ("{% raw %}\n" + piece.repeat(10_000)).getBytes(UTF_8));
    }
    for (String piece : HTML) {
      check("a.html", (piece + "a").repeat(2_000).getBytes(UTF_8));
    }
  }

  @Test
  void anInterruptedReaderGivesUp() {
    Map<String, byte[]> files =
        Map.of(
            "a.html", "<p>Text".getBytes(UTF_8),
            "a.md", ":::note\nText".getBytes(UTF_8),
            "a.pdf", new Pdfs().page().text(72, 200, "Text").bytes(),
            "a.docx", WordFiles.of(WordFiles.paragraph("Text")));
    files.forEach(
        (id, bytes) -> {
          Thread.currentThread().interrupt();
          Throwable thrown = catchThrowable(() -> new DocumentReader().read(id, bytes, null));
          Thread.interrupted();
          assertThat(thrown).as(id).isInstanceOf(CancellationException.class);
        });
  }
}
