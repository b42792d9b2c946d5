package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.encode;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.Client.triples;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  private final Client tenant = TestServer.newTenant();

  private Reply put(String path, String text) {
    return tenant.send("PUT", "documents/" + path, "text/markdown", text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "報告.md",
        "a/b/c.md",
        "https://example.com/a//b/?q=1&r=2#top",
        "100% + more.md",
        "../up",
        "..",
        "/lead",
        "a;b=c",
        "back\\slash",
        "%2F",
        " spaced ",
        "🙂",
        "trailing/"
      })
  void anyTextIsAnId(String id) {
    put(encode(id) + "?wait=true", "Some text.").ok();
    assertThat(tenant.documentIds()).containsExactly(id);
    assertThat(tenant.get("documents/" + encode(id)).ok().path("id").asText()).isEqualTo(id);
    assertThat(tenant.found("text", "prefix", id)).containsExactly(id);
    assertThat(tenant.delete("documents/" + encode(id)).ok().path("deleted").asInt()).isEqualTo(1);
    tenant.get("documents/" + encode(id)).problem(404);
  }

  @Test
  void theLongestIdWorksAndPlainSlashesDoToo() {
    String longest = "語".repeat(1000);
    put(encode(longest) + "?wait=true", "Long.").ok();
    assertThat(tenant.found("long", "prefix", longest)).containsExactly(longest);
    assertThat(put(encode(longest + "x"), "Longer.").problem(400)).contains("1,000");
    put("a/b+c.md?wait=true", "Plain.").ok();
    assertThat(tenant.get("documents/a%2Fb%2Bc.md").ok().path("id").asText()).isEqualTo("a/b+c.md");
  }

  @Test
  void frontMatterGivesTitleAndMetadataAndTheCallerWins() {
    String text = "---\ntitle: Leave\nowner:\n  team: hr\nyear: 2020\n---\n## Days\n\nYou get 28.";
    tenant.ingest(doc("leave.md", text, "metadata", json("year", 2024, "tenant", "x")));
    JsonNode document = tenant.get("documents/leave.md?include=chunks").ok();
    assertThat(document.path("title").asText()).isEqualTo("Leave");
    assertThat(document.path("metadata").properties())
        .containsAll(json("owner.team", "hr", "year", 2024, "tenant", "x").properties());
    assertThat(document.at("/chunkList/0/headings/0").asText()).isEqualTo("Days");
    assertThat(document.path("markdown").asText()).contains("You get 28.").doesNotContain("owner");
  }

  @Test
  void multipartFilesAreNamedByTheirFileNames() {
    String body =
        """
        --b\r
        Content-Disposition: form-data; name="prefix"\r
        \r
        in/\r
        --b\r
        Content-Disposition: form-data; name="file"; filename="docs/報告.md"\r
        \r
        # Report\n\nText.\r
        --b\r
        Content-Disposition: form-data; name="file"; filename="empty.txt"\r
        \r
        \r
        --b--\r
        """;
    JsonNode job =
        tenant
            .send(
                "POST",
                "documents?wait=true",
                "multipart/form-data; boundary=b",
                body.getBytes(UTF_8))
            .ok();
    assertThat(each(job.path("results"), "status")).containsExactly("indexed", "failed");
    assertThat(tenant.documentIds()).containsExactly("in/docs/報告.md");
  }

  @Test
  void unchangedBytesAndMetadataEditsCostNoEmbeddingAndAnEditOnlyItsChunks() {
    List<String> paragraphs = Samples.paragraphs(100);
    String text = String.join("\n\n", paragraphs);
    assertThat(embedded(tenant.ingest(doc("pumps.md", text)))).isGreaterThan(20);

    JsonNode same = tenant.ingest(doc("pumps.md", text));
    assertThat(same.at("/results/0/status").asText()).isEqualTo("unchanged");
    assertThat(embedded(same)).isZero();

    assertThat(embedded(tenant.ingest(doc("pumps.md", text, "metadata", json("v", 2))))).isZero();
    assertThat(tenant.found("pump", "filter", json("v", 2))).contains("pumps.md");

    paragraphs.set(50, "The valve named Zephyrine replaced this paragraph.");
    assertThat(embedded(tenant.ingest(doc("pumps.md", String.join("\n\n", paragraphs)))))
        .isBetween(1, 3);
    assertThat(tenant.search("Zephyrine").at("/hits/0/text").asText()).contains("Zephyrine");
  }

  private static int embedded(JsonNode job) {
    return job.at("/usage/embeddedTexts").asInt(-1);
  }

  @Test
  void anUnreadableUploadIs422AndLeavesTheEarlierRevision() {
    put("a.md?wait=true", "The first revision.").ok();
    assertThat(put("a.md?wait=true", " \n").problem(422)).containsIgnoringCase("empty");
    byte[] binary = {0, 1, 2, 3, 0, (byte) 0xff, 0, 7, 1, 2};
    assertThat(tenant.send("PUT", "documents/a.md?wait=true", "text/plain", binary).problem(422))
        .containsIgnoringCase("binary");
    assertThat(tenant.search("revision").at("/hits/0/text").asText()).contains("first");
  }

  @Test
  void oneBadDocumentDoesNotStopTheRest() {
    JsonNode job = tenant.tryIngest(List.of(doc("a", "One."), doc("b", ""), doc("c", "Three.")));
    assertThat(job.path("status").asText()).isEqualTo("failed");
    assertThat(each(job.path("results"), "status")).containsExactly("indexed", "failed", "indexed");
    assertThat(tenant.documentIds()).containsExactly("a", "c");
  }

  @Test
  void writesToOneIdTakeEffectInTheOrderAccepted() {
    tenant.ingest(IntStream.range(0, 12).mapToObj(i -> doc("a", "Version " + i + ".")).toList());
    assertThat(each(tenant.search("version").path("hits"), "text")).containsExactly("Version 11.");
  }

  @Test
  void deletingReturnsEveryCountToWhatItWas() {
    tenant.ingest(doc("keep.md", "Ines Marlow visited Porto."));
    JsonNode before = tenant.counts();
    JsonNode hitsBefore = tenant.search("Marlow in Porto").path("hits");
    tenant.ingest(Samples.library());
    assertThat(tenant.counts().path("facts").asInt()).isGreaterThan(before.path("facts").asInt());
    assertThat(tenant.found("Marlow", "mode", "vector")).hasSize(8);
    for (String prefix : List.of("books/", "people/", "towns/")) {
      tenant.delete("documents?prefix=" + prefix).ok();
    }
    assertThat(tenant.counts()).isEqualTo(before);
    assertThat(tenant.found("Marlow", "mode", "vector")).containsExactly("keep.md");
    assertThat(tenant.search("Marlow in Porto").path("hits")).isEqualTo(hitsBefore);
  }

  @Test
  void aFactThatTwoDocumentsStateOutlivesOneAndCitesOnlyTheOther() {
    tenant.ingest(doc("a", "Ada Quill founded Acme."), doc("b", "Ada Quill founded Acme. Twice."));
    assertThat(each(tenant.search("Ada Quill").at("/facts/0/sources"), "documentId"))
        .containsExactlyInAnyOrder("a", "b");
    tenant.delete("documents/a").ok();
    JsonNode facts = tenant.search("Ada Quill").path("facts");
    assertThat(triples(facts)).containsExactly("Ada Quill | founded | Acme");
    assertThat(each(facts.at("/0/sources"), "documentId")).containsExactly("b");
  }

  @Test
  void aPrefixIsLiteralCaseSensitiveAndNeverEmpty() {
    tenant.ingest(
        Stream.of("a/1", "a/2", "ab/1", "A/1", "a_1", "a%1").map(id -> doc(id, "x y")).toList());
    assertThat(tenant.delete("documents?prefix=").problem(400)).contains("prefix");
    assertThat(tenant.delete("documents").problem(400)).contains("prefix");
    assertThat(tenant.delete("documents?prefix=a&dryrun=true").problem(400)).contains("dryRun");
    assertThat(tenant.delete("documents?prefix=a/&dryRun=true").ok().path("deleted").asInt())
        .isEqualTo(2);
    assertThat(tenant.documentIds()).hasSize(6);
    assertThat(tenant.delete("documents?prefix=a%25").ok().path("deleted").asInt()).isEqualTo(1);
    assertThat(tenant.delete("documents?prefix=a/").ok().path("deleted").asInt()).isEqualTo(2);
    assertThat(tenant.documentIds()).containsExactly("A/1", "a_1", "ab/1");
  }

  @Test
  void aDeleteAlsoCatchesWorkThatIsStillQueued() {
    String job = tenant.submit(Samples.notes("q/", 300));
    assertThat(tenant.delete("documents?prefix=q/").ok().path("deleted").asInt()).isEqualTo(300);
    tenant.awaitJob(job);
    tenant.post("jobs/" + job + "/retry?wait=true", "").ok();
    tenant.ingest(doc("after", "A later note."));
    assertThat(tenant.found("note")).containsExactly("after");
  }

  @Test
  void callersOwnFactsAreStoredWithTheChunkThatNamesThem() {
    String text = String.join("\n\n", Samples.paragraphs(12)) + "\n\nthe gasket fits the boiler.";
    JsonNode fact = json("subject", "gasket", "predicate", "FITS_INTO", "object", "boiler");
    tenant.ingest(doc("parts", text, "facts", List.of(fact)));
    JsonNode found = tenant.search("gasket", "mode", "keyword");
    assertThat(triples(found.path("facts"))).containsExactly("gasket | fits into | boiler");
    assertThat(found.at("/facts/0/extractedBy").asText()).isEqualTo("caller");
    assertThat(found.at("/facts/0/sources/0/chunkId")).isEqualTo(found.at("/hits/0/chunkId"));
  }

  @Test
  void reindexingEmbedsNothingAndChangesNothing() {
    tenant.ingest(Samples.library());
    JsonNode hits = tenant.search(Samples.TWO_HOP_QUESTION).path("hits");
    JsonNode documents = tenant.get("documents").ok();
    JsonNode job = tenant.post("reindex?wait=true", "").ok();
    assertThat(job.path("done").asInt()).isEqualTo(8);
    assertThat(embedded(job)).isZero();
    assertThat(tenant.search(Samples.TWO_HOP_QUESTION).path("hits")).isEqualTo(hits);
    assertThat(tenant.get("documents").ok()).isEqualTo(documents);
  }
}
