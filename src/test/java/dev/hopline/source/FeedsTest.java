package dev.hopline.source;

import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.FakeSite.body;
import static dev.hopline.testing.FakeSite.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.FakeSite;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import okio.Buffer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedsTest {
  private final SourceClient source = SourceClient.inNewTenant();
  @AutoClose private final FakeSite site = new FakeSite();

  @BeforeEach
  void putSource() {
    source.put("feed", "url", site.url("/feed"));
  }

  private static String rss(String... items) {
    return "<rss version='2.0'><channel><title>News</title>"
        + String.join("", items)
        + "</channel></rss>";
  }

  private String item(String id, String path, String title, String text) {
    return String.format(
        "<item>%s<link>%s</link><title>%s</title><description><![CDATA[%s]]></description></item>",
        id == null ? "" : "<guid isPermaLink='false'>" + id + "</guid>",
        site.url(path),
        title,
        text);
  }

  private void feed(String... items) {
    site.put("/feed", body("application/rss+xml", rss(items)));
  }

  @Test
  void anAtomEntryBringsItsTextAuthorAndDate() {
    site.put(
        "/feed",
        body(
            "application/atom+xml",
            """

            <?xml version="1.0"?>
            <feed xmlns="http://www.w3.org/2005/Atom"><title>Log</title><entry>
              <id>tag:log,1</id><title type="html">Tides &amp;amp; &lt;b>times&lt;/b></title>
              <link href="/tides?utm_source=feed&amp;sid=7"/><author><name>Ines Marlow</name></author>
              <published>2026-03-01T09:30:00Z</published><category term="sea"/>
              <content type="html">&lt;p>See the &lt;a href="table">table&lt;/a>.&lt;/p></content>
            </entry></feed>"""));
    source.sync();

    JsonNode document = source.document("tag:log,1");
    assertThat(document.path("title").asText()).isEqualTo("Tides & times");
    assertThat(document.path("url").asText()).isEqualTo(site.url("/tides?sid=7"));
    assertThat(source.markdown("tag:log,1"))
        .endsWith("See the [table](" + site.url("/table") + ").");
    assertThat(
            ((ObjectNode) document.path("metadata"))
                .retain("author", "date", "publishedAt", "tags", "source"))
        .isEqualTo(
            json(
                    "author",
                    "Ines Marlow",
                    "date",
                    "2026-03-01",
                    "source",
                    "s",
                    "tags",
                    List.of("sea"))
                .put("publishedAt", Instant.parse("2026-03-01T09:30:00Z").toEpochMilli()));
  }

  @Test
  void anEntryIsOneDocumentByIdOrByLinkAndStaysWhenItScrollsOff() {
    feed(
        item("1", "/a", "A", "Alpha."),
        item("1b", "/a?utm_medium=x", "A", "Alpha."),
        item(null, "/b", "B", "Beta."));
    assertThat(source.syncOutcomes()).containsExactly("indexed 1", "indexed /b");

    feed(item("1", "/moved", "A", "Alpha, revised."), item("new-id", "/b/", "B", "Beta, revised."));
    assertThat(source.syncOutcomes()).containsExactly("indexed 1", "indexed /b");

    feed(item("3", "/c", "C", ""), item("4", "/bare", "", ""));
    assertThat(source.syncOutcomes()).containsExactly("indexed 3");
    assertThat(source.tenant().documentIds()).hasSize(3);
  }

  @Test
  void entriesThatAllLinkToTheHomePageStayApart() {
    feed(
        item("1", "/", "One", "First."),
        item("2", "/", "Two", "Second."),
        item(null, "/", "Three", "Third."));
    source.sync();
    assertThat(source.tenant().documentIds()).hasSize(3);
  }

  @Test
  void anUnchangedFeedIsNotSentAgain() {
    site.on(
        "/feed",
        request ->
            request.getHeader("If-Modified-Since") != null
                ? status(304)
                : body("text/xml", rss(item("1", "/a", "A", "Alpha.")))
                    .setHeader("Last-Modified", "Sun, 01 Mar 2026 09:30:00 GMT"));
    source.sync();
    assertThat(source.syncOutcomes()).containsExactly("unchanged 1");
    assertThat(site.requests.get(1).getHeader("If-Modified-Since")).contains("01 Mar");
  }

  @Test
  void theFullArticleIsFetchedOnceAndTheSummaryStandsInUntilThen() {
    source.put("feed", "url", site.url("/feed"), "fullText", true);
    feed(item("1", "/a", "A", "A teaser."));
    assertThat(source.sync().path("warnings").toString()).contains("HTTP 404");
    assertThat(source.markdown("1")).contains("A teaser.");

    site.page("/a", "A", "The whole story.");
    source.sync();
    assertThat(source.syncOutcomes()).containsExactly("unchanged 1");
    assertThat(site.requestsFor("/a")).hasSize(2);

    feed(item("1", "/a", "A", "Another teaser."));
    site.put("/a", status(403));
    assertThat(source.syncOutcomes()).containsExactly("failed 1");
    assertThat(source.markdown("1")).contains("The whole story.");
  }

  @ParameterizedTest
  @CsvSource({"KOI8-R, Новости порта", "Shift_JIS, 港のニュース", "UTF-16, Λιμάνι"})
  void aFeedIsReadInTheEncodingThatItNames(String charset, String title) {
    String xml =
        "<?xml version='1.0' encoding='" + charset + "'?>" + rss(item("1", "/a", title, title));
    site.put(
        "/feed",
        status(200)
            .setHeader("Content-Type", "text/xml; charset=iso-8859-1")
            .setBody(new Buffer().write(xml.getBytes(Charset.forName(charset)))));
    source.sync();
    assertThat(source.document("1").path("title").asText()).isEqualTo(title);
  }

  @Test
  void noDtdOrEntityIsLoaded() {
    String feed = rss(item("1", "/a", "Caf&eacute;", "Open."));
    site.put("/feed", body("text/xml", "<!DOCTYPE rss SYSTEM '" + site.url("/dtd") + "'>" + feed));
    source.sync();
    assertThat(source.document("1").path("title").asText()).isEqualTo("Café");

    String entity = "<!DOCTYPE rss [<!ENTITY x SYSTEM '" + site.url("/dtd") + "'>]>";
    site.put("/feed", body("text/xml", entity + feed.replace("&eacute;", "&x;")));
    assertThat(source.sync().at("/results/0/error").asText()).contains("entities");
    assertThat(site.requestsFor("/dtd")).isEmpty();
  }
}
