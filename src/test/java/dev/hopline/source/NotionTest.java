package dev.hopline.source;

import static dev.hopline.source.FakeNotion.child;
import static dev.hopline.source.FakeNotion.property;
import static dev.hopline.source.FakeNotion.text;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.FakeSite.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.FakeSite;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import okhttp3.mockwebserver.MockResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class NotionTest {
  private static final String LATER = "2020-01-02T10:00:00.000Z";

  private final FakeNotion notion = SourceClient.NOTION;
  private final SourceClient source = SourceClient.inNewTenant();
  private final String leaf = notion.page("Leaf", notion.block("paragraph", "Green."));
  private final String branch = notion.page("Branch", child("child_page", leaf, "Leaf"));
  private final String root = notion.page("Root", child("child_page", branch, "Branch"));

  /** Other test classes share the fake. */
  @AfterEach
  void restoreTheQueryCap() {
    notion.queryCap = FakeNotion.QUERY_CAP;
  }

  private JsonNode sync(String... roots) {
    source.put("notion", "roots", List.of(roots), "token", FakeNotion.TOKEN);
    return source.sync();
  }

  @Test
  void aPageBecomesMarkdownWithItsNestedBlocks() {
    ObjectNode bold = json("plain_text", "very ", "annotations", json("bold", true));
    String page =
        notion.page(
            "Guide",
            notion.block("heading_1", "Steps", notion.block("paragraph", "1. is *not* a list")),
            notion.block("numbered_list_item", "Pack", notion.block("to_do", "Rope")),
            notion.block("numbered_list_item", "Sail"),
            notion.block("callout", json("rich_text", List.of(bold, json("plain_text", "cold")))),
            notion.block("code", json("rich_text", text("# go"), "language", "plain text")),
            notion.block(
                "table",
                json(),
                notion.block("table_row", json("cells", List.of(text("Plan"), text("Price")))),
                notion.block("table_row", json("cells", List.of(text("A|B"), text("20"))))),
            notion.block("image", json("caption", text("A map"), "file", json("url", "expires"))),
            notion.block("toggle", "More", child("child_page", leaf, "Leaf")));
    sync(notion.site.url("/Guide-" + page + "?pvs=4"));

    assertThat(source.markdown(page))
        .isEqualTo(
            """
            # Guide

            ## Steps

            1\\. is \\*not\\* a list

            1. Pack
               - [ ] Rope
            2. Sail

            > **very** cold

            ```
            # go
            ```

            | Plan | Price |
            | --- | --- |
            | A\\|B | 20 |

            A map

            More

            [Leaf](LEAF)"""
                .replace("LEAF", leaf));
    assertThat(source.markdown(leaf)).contains("Green.");
  }

  @Test
  void everyRowOfADatabaseComesWithItsPropertiesAlsoPastTheQueryCap() {
    String[] rows =
        IntStream.range(0, 9).mapToObj(i -> notion.page("Row " + i)).toArray(String[]::new);
    notion
        .pages
        .get(rows[8])
        .withObjectProperty("properties")
        .setAll(
            json(
                "Price", property("number", 20),
                "Tags", property("multi_select", List.of(json("name", "sea"))),
                "Due", property("date", null),
                "Late", property("formula", property("boolean", true))));
    notion.queryCap = 4;

    assertThat(sync(notion.database(rows)).path("results")).hasSize(9);

    assertThat(source.markdown(rows[8])).contains("- Price: 20", "- Tags: sea");
    assertThat(
            ((ObjectNode) source.document(rows[8]).path("metadata"))
                .remove(List.of("changedAt", "source")))
        .isEqualTo(
            json("Price", 20, "Tags", List.of("sea"), "Late", true)
                .put("author", "Ines Marlow")
                .put("editedBy", "Ines Marlow")
                .put("editedAt", Instant.parse(FakeNotion.LONG_AGO).toEpochMilli()));
  }

  @Test
  void onlyEditedPagesAreFetchedAgain() {
    sync(root);
    notion.takeBlockRequests();
    notion.edit(leaf, LATER, notion.block("paragraph", "Brown."));

    assertThat(source.syncOutcomes())
        .containsExactly("unchanged " + root, "unchanged " + branch, "indexed " + leaf);
    assertThat(notion.takeBlockRequests()).containsExactly(leaf);
  }

  @Test
  void aSecondEditWithinTheSameMinuteIsNotMissed() {
    String minute = Instant.ofEpochSecond(Instant.now().getEpochSecond() / 60 * 60).toString();
    notion.edit(leaf, minute, notion.block("paragraph", "Yellow."));
    sync(leaf);
    notion.edit(leaf, minute, notion.block("paragraph", "Red."));
    source.sync();
    assertThat(source.markdown(leaf)).contains("Red.");
  }

  @Test
  void aTrashedPageGoesWithWhatIsBelowIt() {
    sync(root);
    notion.pages.get(branch).put("in_trash", true);
    assertThat(source.syncOutcomes())
        .containsExactly("unchanged " + root, "deleted " + branch, "deleted " + leaf);
  }

  @Test
  void noFailureDeletesAPageButTheTrashIsStillEmptied() {
    sync(root);
    notion.fail(root, FakeNotion.error(404, "object_not_found"));
    assertThat(source.syncOutcomes()).containsExactly("failed " + root);
    for (MockResponse fault : List.of(status(404), FakeSite.html("Proxy", "Sign in.", ""))) {
      notion.fail(branch, fault);
      assertThat(source.syncOutcomes()).containsExactly("unchanged " + root, "failed " + branch);
    }
    assertThat(source.tenant().documentIds()).hasSize(3);

    notion.fail(branch, status(403));
    notion.pages.get(leaf).put("in_trash", true);
    assertThat(source.syncOutcomes()).contains("deleted " + leaf);
  }

  @Test
  void throttlingIsWaitedOutAndABadTokenIsNamed() {
    notion.fail(leaf, FakeNotion.error(529, "service_overload").setHeader("Retry-After", "0"));
    assertThat(sync(root).path("status").asText()).isEqualTo("succeeded");

    source.put("notion", "roots", List.of(root), "token", "ntn_revoked");
    assertThat(source.sync().toString())
        .contains("refused the token")
        .doesNotContain("ntn_revoked");
    assertThat(source.tenant().documentIds()).hasSize(3);
  }

  @Test
  void aLinkedViewIsAWarningThatHoldsUpNoDeletion() {
    ObjectNode view = child("child_database", "f".repeat(32), "Linked");
    notion.edit(root, FakeNotion.LONG_AGO, view, child("child_page", leaf, "Leaf"));
    assertThat(sync(root).toString()).contains("linked view");

    notion.edit(root, LATER, view);

    assertThat(source.syncOutcomes()).contains("deleted " + leaf);
  }

  @Test
  void theDatabasesInsideAWikiAreWalkedToo() {
    String inner = notion.page("Inner");
    notion.pages.get(inner).put("object", "data_source");
    notion.rows.put(inner, List.of(leaf));
    sync(notion.database(inner));
    assertThat(source.markdown(leaf)).contains("Green.");
  }

  private static MockResponse reply(ObjectNode body) {
    return FakeSite.body("application/json", body.toString());
  }

  @Test
  void theRowsOfADatabaseThatCannotBeReadAreKeptAndOtherPagesStillGo() {
    String database = notion.database(branch);
    ObjectNode rows = child("child_database", database, "Rows");
    String other = notion.page("Other");
    notion.edit(root, FakeNotion.LONG_AGO, rows, child("child_page", other, "Other"));
    sync(root);
    notion.edit(root, LATER, rows);
    for (MockResponse fault :
        List.of(
            FakeNotion.error(403, "restricted_resource"),
            reply(json("object", "database", "id", database)))) {
      notion.fail(database, fault);
      assertThat(source.sync().path("warnings").toString()).contains("its rows are kept");
      assertThat(source.kept()).containsExactlyInAnyOrder(branch, leaf);
      assertThat(source.tenant().documentIds()).hasSize(3);
    }
  }

  @Test
  void aChildThatIsNotFoundStaysForAsLongAsItsParentListsIt() {
    sync(root);
    notion.pages.remove(branch);
    assertThat(source.sync().toString()).contains("Its parent lists it");
    assertThat(source.kept()).containsExactlyInAnyOrder(branch, leaf);

    notion.edit(root, FakeNotion.LONG_AGO);
    assertThat(source.syncOutcomes()).contains("deleted " + branch, "deleted " + leaf);
  }

  @Test
  void partialBlocksAreNotAPageButNoBlocksAreAnEmptyOne() {
    sync(root);
    notion.edit(
        branch, LATER, notion.block("paragraph", "Grown."), child("child_page", leaf, "Leaf"));
    List<ObjectNode> partial = List.of(json("object", "block", "id", leaf));
    notion.lastingFaults.put(
        "blocks/" + branch, reply(json("object", "list", "results", partial, "has_more", false)));
    assertThat(source.syncOutcomes()).containsExactly("unchanged " + root, "failed " + branch);
    assertThat(source.kept()).containsExactlyInAnyOrder(branch, leaf);

    notion.lastingFaults.remove("blocks/" + branch);
    source.sync();
    assertThat(source.markdown(branch)).contains("Grown.");

    notion.edit(branch, "2020-01-03T10:00:00.000Z");
    assertThat(source.syncOutcomes()).contains("indexed " + branch, "deleted " + leaf);
  }

  @Test
  void aBlockThatTheApiDoesNotServeCostsOnlyItself() {
    ObjectNode toggle = notion.block("toggle", "More", child("child_page", leaf, "Leaf"));
    String other = notion.page("Other");
    notion.edit(branch, FakeNotion.LONG_AGO, toggle, child("child_page", other, "Other"));
    sync(root);

    notion.lastingFaults.put(
        "blocks/" + toggle.path("id").asText(), FakeNotion.error(400, "validation_error"));
    notion.edit(branch, LATER, toggle, notion.block("paragraph", "The rest."));
    JsonNode job = source.sync();
    assertThat(SourceClient.outcomes(job))
        .containsExactly(
            "unchanged " + root, "indexed " + branch, "unchanged " + leaf, "deleted " + other);
    assertThat(job.path("warnings").toString()).contains("without some nested blocks");
    assertThat(source.markdown(branch)).contains("The rest.").doesNotContain("Leaf");

    notion.lastingFaults.remove("blocks/" + toggle.path("id").asText());
    source.sync();
    assertThat(source.markdown(branch)).contains("Leaf");
  }
}
