package dev.hopline.source;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import okhttp3.mockwebserver.SocketPolicy;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PublishingTest {
  private final FakeNotion notion = SourceClient.NOTION;
  private final SourceClient source = SourceClient.inNewTenant();
  private final Client tenant = source.tenant();
  private final String foreign =
      notion.page("Guide", notion.block("paragraph", "Written by a person."));
  private final String database = notion.database(foreign);

  @AfterEach
  void nothingWasRefusedAndTheForeignPageIsUntouched() {
    assertThat(notion.writes.refusals).isEmpty();
    assertThat(notion.writes.requests).noneMatch(request -> request.contains(foreign));
  }

  private JsonNode target(String token, String id) {
    return json("type", "notion", "token", token, "database", id);
  }

  private void publish() {
    assertThat(source.put("webhook", "publish", target(FakeNotion.TOKEN, database)).toString())
        .doesNotContain(FakeNotion.TOKEN);
  }

  private List<String> pages() {
    return notion.rows.get(database).stream()
        .filter(id -> !id.equals(foreign) && !notion.pages.get(id).path("in_trash").asBoolean())
        .toList();
  }

  private void awaitPages(int count) {
    await()
        .atMost(Duration.ofSeconds(40))
        .until(() -> source.status().path("publishedPages").asInt() == count);
  }

  private List<String> textsOf(String page) {
    return notion.children.get(page).stream()
        .map(block -> String.join("", block.findValuesAsText("plain_text")))
        .toList();
  }

  @Test
  void aDocumentGetsAPageThatFollowsItIntoTheTrash() {
    tenant.ingest(
        doc(
            "s/a",
            "# Guide\n\nOne [step](next).\n\nTwo.\n\n- Three.",
            "url",
            "https://docs.test/a",
            "metadata",
            json("publishedAt", 1_700_000_000_000L)),
        doc("other", "Not of the source."));
    publish();
    awaitPages(1);
    String page = pages().get(0);
    JsonNode properties = notion.pages.get(page).path("properties");
    assertThat(properties.toString())
        .contains(
            "\"content\":\"Guide\"",
            "\"Link\":{\"url\":\"https://docs.test/a\"",
            "\"Date\":{\"date\":{\"start\":\"2023-11-14")
        .doesNotContain("hopline.invalid");
    assertThat(notion.children.get(page).toString()).contains("https://docs.test/next");

    List<ObjectNode> withSubpage = new ArrayList<>(notion.children.get(page));
    withSubpage.add(FakeNotion.child("child_page", foreign, "Notes"));
    notion.children.put(page, withSubpage);
    tenant.ingest(doc("s/a", "# Guide\n\nOne.\n\nTwo.\n\n## Four"));
    await().until(() -> textsOf(page).equals(List.of("One.", "Two.", "", "Four")));

    tenant.delete("documents/s/a").ok();
    await().until(() -> pages().isEmpty());
    assertThat(notion.rows.get(database)).hasSize(2);
  }

  @Test
  void aLostReplyAThrottleAndAFailureMakeNoDuplicate() {
    notion.writes.creationFaults.add(
        create -> FakeNotion.error(429, "rate_limited").setHeader("Retry-After", 1));
    notion.writes.creationFaults.add(
        create -> create.get().setSocketPolicy(SocketPolicy.DISCONNECT_AFTER_REQUEST));
    notion.writes.creationFaults.add(create -> FakeNotion.error(503, "service_unavailable"));
    publish();

    tenant.ingest(doc("s/a", "First."), doc("s/b", "Second."));

    await().until(() -> source.status().has("publishError"));
    awaitPages(2);
    assertThat(pages())
        .map(this::textsOf)
        .containsExactlyInAnyOrder(List.of("First."), List.of("Second."));
  }

  @Test
  void aWrongTokenOrAnUnsharedDatabaseIsNamedWhenTheSourceIsPut() {
    assertThat(
            tenant
                .put("sources/s", json("type", "webhook", "publish", target("ntn_wrong", database)))
                .problem(400))
        .contains("refused the token")
        .doesNotContain("ntn_wrong");
    assertThat(
            tenant
                .put(
                    "sources/s",
                    json("type", "webhook", "publish", target(FakeNotion.TOKEN, "0".repeat(32))))
                .problem(400))
        .contains("not shared");
    publish();
    source.put("webhook", "publish", target(null, database));
  }

  @Test
  void aSourceThatPublishesIntoTheDatabaseThatItReadsMakesNoLoop() {
    source.put(
        "notion",
        "roots",
        List.of(database),
        "token",
        FakeNotion.TOKEN,
        "publish",
        target(FakeNotion.TOKEN, database));
    source.sync();
    awaitPages(1);

    assertThat(source.syncOutcomes()).containsExactly("unchanged " + foreign);
    assertThat(pages()).hasSize(1);
  }

  @Test
  void markdownThatIsPublishedAndReadBackKeepsItsTextAndStructure() {
    Map<String, String> written = new TreeMap<>();
    for (int seed = 0; seed < 25; seed++) {
      written.put("Page " + seed, new RandomMarkdown(new Random(seed)).blocks(0));
    }
    written.put(
        "Long",
        "x".repeat(1_999)
            + "🙂".repeat(1_500)
            + "\n\n"
            + "Short.\n\n".repeat(130)
            + "| a | b |\n| --- | --- |"
            + "\n| 1 | 2 |".repeat(105));
    publish();
    tenant.ingest(
        written.entrySet().stream()
            .map(page -> doc("s/" + page.getKey(), "# " + page.getKey() + "\n\n" + page.getValue()))
            .toList());
    awaitPages(written.size());

    SourceClient reader = SourceClient.inNewTenant();
    reader.put("notion", "roots", List.of(database), "token", FakeNotion.TOKEN);
    reader.sync();

    assertThat(pages()).hasSize(written.size());
    for (String page : pages()) {
      String title = reader.document(page).path("title").asText();
      assertThat(html(reader.markdown(page)))
          .isEqualTo(html("# " + title + "\n\n" + written.get(title)));
    }
  }

  /** Whether a list is loose or tight is not part of its structure. */
  private static String html(String markdown) {
    List<Extension> tables = List.of(TablesExtension.create());
    String html =
        HtmlRenderer.builder()
            .extensions(tables)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(markdown));
    return html.replaceAll("\\s*</?p>\\s*|\\s*\\n\\s*", "\n")
        .replaceAll("\\n+", "\n")
        .replaceAll("\\n?(</?li>)\\n?", "$1");
  }

  @Test
  void aParagraphPastAllLimitsIsDividedAndNothingIsLost() {
    String styled = "**a** b ".repeat(300).strip();
    String huge = "語".repeat(180_000);
    publish();
    tenant.ingest(doc("s/a", "- " + styled + "\n\n```\n" + huge + "\n```"));
    awaitPages(1);

    String item = notion.children.get(pages().get(0)).get(0).path("id").asText();
    List<String> texts = textsOf(pages().get(0));
    assertThat(texts.get(0) + String.join("", textsOf(item))).isEqualTo(styled.replace("*", ""));
    assertThat(String.join("", texts.subList(1, texts.size()))).isEqualTo(huge);
  }
}
