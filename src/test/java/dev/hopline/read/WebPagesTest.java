package dev.hopline.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class WebPagesTest {
  private static final String PROSE =
      "<p>The harbour board met on Monday and agreed to dredge the channel, which has silted up so far that the larger boats must wait for the tide.</p>";
  private static final String FRAME =
      """
      <header><a href="/">Home</a> <a href="/news">News</a></header><nav><a href="/a">Menu</a></nav>
      <div class="cookie-banner">Our cookies keep the lights on. <button>Fine</button></div>
      %s
      <aside>Most read this week</aside><footer>Made by us</footer><script>window.state = {}</script>""";

  private static ReadDocument read(String html) {
    return new DocumentReader()
        .read("page", html.getBytes(UTF_8), "text/html", "https://example.com/docs/page");
  }

  private static String framed(String content) {
    return read(FRAME.formatted(content)).markdown();
  }

  @Test
  void anArticleComesWithoutItsSurroundingsAndItsHeadGivesMetadata() {
    String head =
        """
        <title>Channel to be dredged | Harbour News</title><meta name="description" content="At last.">
        <link rel="canonical" href="/news/channel?utm_medium=feed">
        <script type="application/ld+json">{"@graph": [{"@type": "NewsArticle",
          "datePublished": "2024-03-01T08:00:00Z", "author": [{"name": "Ines Marlow"}]}]}</script>""";
    String article =
        "<article><h1>Channel to be dredged</h1><div class='byline'>By Ines</div>"
            + PROSE.repeat(3)
            + "<figure><img src='/c.jpg?w=300' alt='The channel'></figure>"
            + "<div class='share-tools'><a href='/s'>Post this</a></div></article>"
            + "<div id='comments'>"
            + PROSE.replace("board", "troll").repeat(5)
            + "</div>";

    ReadDocument read = read(head + FRAME.formatted(article));

    assertThat(read.markdown().lines().filter(line -> !line.isEmpty()).distinct())
        .containsExactly(
            PROSE.replaceAll("</?p>", ""), "![The channel](https://example.com/c.jpg)");
    assertThat(read.title()).isEqualTo("Channel to be dredged");
    assertThat(read.url()).isEqualTo("https://example.com/news/channel");
    assertThat(read.metadata().values())
        .containsEntry("author", "Ines Marlow")
        .containsEntry("date", "2024-03-01")
        .containsEntry("description", "At last.");
  }

  @Test
  void aManualKeepsItsStructure() {
    String page =
        """
        <main><h1>Setup<a href="#setup">¶</a></h1><section id="cookies"><h2>Cookies</h2>
        <p>Set <code>a*b</code> to <b>on</b>, as <a href="guide?v=2&utm_source=x">the guide</a> says: 2*3.</p>
        <ol start="3"><li>Stop<ul><li>gently</li></ul></li><li>Start</li></ol>
        <div role="tabpanel" hidden><pre><code class="language-sh"><span class="comment"># run</span>
          go</code></pre></div><blockquote>Mind<br>this</blockquote></section></main>""";

    assertThat(framed(page))
        .isEqualTo(
            """
            # Setup

            ## Cookies

            Set `a*b` to **on**, as [the guide](https://example.com/docs/guide?v=2) says: 2\\*3.

            3. Stop
               - gently
            4. Start

            ```sh
            # run
              go
            ```

            > Mind \s
            > this""");
  }

  @Test
  void aPriceListKeepsItsCardsAndTablesBesideItsProse() {
    String page =
        "<div><h1>Prices</h1><div class='plan'><h3>Solo</h3><p>$9</p><ul><li>1 berth</li></ul></div>"
            + "<table><tr><th>Plan<th>Water<th>Power<tr><td>Solo<td colspan=2>no"
            + "<tr><td>Fleet<td><svg aria-label='yes'></svg><td>a|b</table>"
            + "<div class='faq'>"
            + PROSE.repeat(4)
            + "</div></div>";

    assertThat(framed(page))
        .contains(
            "### Solo\n\n$9\n\n- 1 berth",
            "| Solo | no | no |\n| Fleet | yes | a\\|b |",
            "harbour board");
  }

  @Test
  void cardsOfPricesAloneAreNotTakenForTheSurroundingsOfAnArticle() {
    String cards =
        "<meta name=date content=2024-03-01><div><h3>Solo</h3><p>$9 a month</div><div><h3>Fleet</h3><p>$90 a month</div>";

    assertThat(framed("<h1>Prices</h1>" + cards + "<div>" + PROSE.repeat(4) + "</div>"))
        .contains("$9 a month", "$90 a month", "harbour board");
  }

  @Test
  void aVeryShortPageAndAPageOfLinksKeepTheirText() {
    assertThat(framed("<p>Closed today.</p>")).isEqualTo("Closed today.");
    assertThat(read("<nav><a href='a'>Tides</a></nav>").markdown())
        .isEqualTo("[Tides](https://example.com/docs/a)");
  }

  @Test
  void timestampsTokensAndTrackingDoNotChangeTheMarkdown() {
    String page =
        "<body data-nonce='N'><p>Read <a href='/a?id=7&amp;csrf_token=N&amp;fbclid=N'>this</a>.</p>"
            + "<img alt='Map' src='/m.png?t=N'><input type=hidden value=N><p>Page generated in 0.N s</p>"
            + "<div class='site-footer'>It is 12:N</div>";

    assertThat(read(page.replace("N", "11"))).isEqualTo(read(page.replace("N", "42")));
    assertThat(read(page).markdown()).contains("(https://example.com/a?id=7)");
  }

  @Test
  void anEmptyShellSaysThatItNeedsJavaScript() {
    String shell =
        "<div id='root'></div><noscript>Turn it on</noscript><script src='a.js'></script>";

    assertThat(read("<title>App</title>" + shell).needsJavaScript()).isTrue();
    assertThatThrownBy(() -> read(shell)).hasMessageContaining("JavaScript");
    assertThat(read("<p>Closed today.</p><script src='a.js'></script>").warnings()).isEmpty();
  }

  @Test
  void linksStayRelativeWhenThePageHasNoAddress() {
    byte[] page = "<p>See <a href='../tides.html'>tides</a>.</p>".getBytes(UTF_8);

    assertThat(new DocumentReader().read("a/b.html", page, null).markdown())
        .isEqualTo("See [tides](../tides.html).");
  }

  @Test
  void deepNestingIsReadAndTooManyTagsAreRefused() {
    assertThat(read("<div><ul><li><b>".repeat(5_000) + "Deep").markdown()).contains("Deep");
    assertThatThrownBy(() -> read("<br>".repeat(500_001))).hasMessageContaining("500,000");
  }
}
