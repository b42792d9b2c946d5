package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Pdfs;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import dev.hopline.testing.Zips;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final String PROSE =
      "The harbour board met on Monday and agreed to dredge the channel, which has silted up so far that the larger boats must now wait for the tide.";

  private final Client tenant = TestServer.newTenant();

  private Reply post(String type, String body, String charset) {
    return tenant.send(
        "POST", "documents?wait=true", type, body.getBytes(Charset.forName(charset)));
  }

  @Test
  void aPdfsPageIsOnItsChunksHitsAndCitations() {
    byte[] pdf =
        new Pdfs()
            .page()
            .text(72, 200, "Berths are free in winter.")
            .page()
            .text(72, 200, "The lighthouse keeper is Ines Marlow.")
            .bytes();
    tenant.send("PUT", "documents/port.pdf?wait=true", "application/pdf", pdf).ok();

    assertThat(each(tenant.get("documents/port.pdf?include=chunks").ok().path("chunkList"), "page"))
        .containsExactly("1", "2");
    JsonNode answer = tenant.ask("Who is the lighthouse keeper?");
    assertThat(answer.at("/hits/0/page").asInt()).isEqualTo(2);
    assertThat(answer.at("/citations/0/page").asInt()).isEqualTo(2);
  }

  private void put(String id, byte[] bytes) {
    tenant.send("PUT", "documents/" + id + "?wait=true", "application/octet-stream", bytes).ok();
  }

  @Test
  void aCitationNamesTheMemberAndTheRowAndEveryChunkHasItsHeader() {
    String rows =
        IntStream.range(2, 300)
            .mapToObj(row -> "Boat " + row + "," + (row == 250 ? "Ines Marlow" : "nobody") + "\n")
            .collect(Collectors.joining());
    put("fleet.zip", Zips.of("lists/crew.csv", "Vessel,Skipper\n" + rows));

    assertThat(
            each(tenant.get("documents/fleet.zip?include=chunks").ok().path("chunkList"), "text"))
        .hasSizeGreaterThan(3)
        .allMatch(text -> text.startsWith("| Vessel | Skipper |"));
    assertThat(tenant.ask("Who is the skipper of Boat 250?").at("/citations/0/location"))
        .isEqualTo(json("file", "lists/crew.csv", "rows", List.of(250)));
  }

  @Test
  void aRowThatMovesIsCitedAtItsNewPlace() {
    String table =
        "<!-- sheet \"Crew\" -->\n\n<!-- rows %d -->\n\n| Boat | Crew |\n| --- | --- |\n| Tern | 4 |";
    tenant.ingest(doc("a", table.formatted(2)));
    tenant.ingest(doc("a", table.formatted(9)));
    assertThat(tenant.search("Tern").at("/hits/0/location"))
        .isEqualTo(json("sheet", "Crew", "rows", List.of(9)));
  }

  @Test
  void aSlideWithOnlyATitleKeepsItsOwnNumber() {
    tenant.ingest(
        doc("a", "<!-- slide 1 -->\n\n## Welcome\n\n<!-- slide 2 -->\n\n## Fees\n\nFour pounds."));
    JsonNode chunks = tenant.get("documents/a?include=chunks").ok().path("chunkList");
    assertThat(chunks.findValuesAsText("slide")).containsExactly("1", "2");
    assertThat(each(chunks, "text")).containsExactly("## Welcome", "Four pounds.");
  }

  @Test
  void anArchiveThatIsSentAgainOrDeletedLeavesNoMember() {
    put("a.zip", Zips.of("old.txt", "The lighthouse is red.", "kept.txt", "The quay is long."));
    put("a.zip", Zips.of("kept.txt", "The quay is long."));
    assertThat(each(tenant.search("lighthouse").path("hits"), "text"))
        .containsExactly("The quay is long.");
    tenant.delete("documents/a.zip").ok();
    assertThat(tenant.found("quay")).isEmpty();
  }

  @Test
  void aFileThatUnpacksToMuchMoreTextIsStillIndexed() {
    put("a.zip", Zips.of("a.md", "The quay is long.\n\n<!--" + " ".repeat(2 << 20) + "-->"));
    assertThat(tenant.found("quay")).containsExactly("a.zip");
  }

  @Test
  void chunksLeaveOutStruckTextAndKeepPowersApart() {
    tenant.ingest(
        doc(
            "a",
            "Pay in ~~sixty~~ <del>fifty</del> ten days for 10<sup>6</sup> litres, about ~5."));
    assertThat(tenant.search("pay").at("/hits/0/text").asText())
        .isEqualTo("Pay in ten days for 10⁶ litres, about ~5.");
  }

  @Test
  void aNullValueMeansNoKeyAndATitleLosesItsTerminalColours() {
    ObjectNode metadata = json("team", "Quay").putNull("owner");
    tenant.ingest(doc("a", PROSE, "title", "\u001B[1;32mDredging\u001B[0m", "metadata", metadata));
    JsonNode stored = tenant.get("documents/a").ok();
    assertThat(stored.path("metadata")).isEqualTo(json("team", "Quay"));
    assertThat(stored.path("title").asText()).isEqualTo("Dredging");
  }

  @Test
  void documentsThatExtractedBadlyCanBeListed() {
    tenant.ingest(doc("good", PROSE), doc("stub", "Soon."));

    JsonNode bad = tenant.get("documents?maxReadiness=60").ok().path("items");

    assertThat(each(bad, "id")).containsExactly("stub");
    assertThat(bad.at("/0/readiness/reasons/0").asText()).isEqualTo("very short");
    assertThat(tenant.get("documents/good").ok().at("/readiness/score").asInt()).isEqualTo(100);
    assertThat(tenant.get("documents?maxReadiness=101").problem(400)).contains("0 to 100");
  }

  @Test
  void theCleanerIsOffUntilATenantAsksForIt() {
    JsonNode scraped = doc("a", "Skip to content\n\n" + PROSE);
    Client cleaning = TestServer.newTenant("cleaner", "rules");
    tenant.ingest(scraped);
    cleaning.ingest(scraped);

    assertThat(tenant.get("documents/a").ok().path("markdown").asText()).startsWith("Skip");
    assertThat(cleaning.get("documents/a").ok().path("markdown").asText()).isEqualTo(PROSE);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16, '', 0",
    "UTF-16LE, '', 0",
    "windows-1252, ; charset=windows-1252, 0",
    "windows-1252, '', 1"
  })
  void jsonAndJsonLinesAreReadInAnyEncodingAndAGuessIsAWarning(
      String charset, String label, int warnings) {
    String document = "{\"id\": \"café\", \"text\": \"Fermé l’été\"}";

    JsonNode batch =
        post("application/json" + label, "{\"documents\": [" + document + "]}", charset).ok();
    JsonNode lines = post("application/x-ndjson" + label, document + "\r\n\r\n", charset).ok();

    assertThat(batch.at("/results/0/warnings")).hasSize(warnings);
    assertThat(lines.at("/results/0/status").asText()).isEqualTo("unchanged");
    assertThat(tenant.get("documents/caf%C3%A9").ok().path("markdown").asText())
        .isEqualTo("Fermé l’été");
  }

  @Test
  void aBadLineAndAQueryInAnUnnamedEncodingAreRefused() {
    assertThat(
            post("application/jsonl", "{\"id\": \"a\", \"text\": \"b\"}\n{\"id\": \"c\"}", "UTF-8")
                .problem(400))
        .contains("line 2.text");
    byte[] query = "{\"query\": \"café\"}".getBytes(Charset.forName("windows-1252"));
    assertThat(tenant.send("POST", "search", "application/json", query).problem(400))
        .contains("charset");
    tenant.send("POST", "search", "application/json; charset=windows-1252", query).ok();
  }

  @Test
  void aPdfsPageIsCitedAlsoBehindAHopAndAScannedFileFailsAlone() {
    byte[] pdf =
        new Pdfs()
            .page()
            .text(72, 200, "Berths are free in winter.")
            .page()
            .text(72, 200, "Ines Marlow lives in Lisbon.")
            .bytes();
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (String name : List.of("scan.pdf", "staff.pdf")) {
      body.writeBytes(
          ("--b\r\nContent-Disposition: form-data; name=\"f\"; filename=\"" + name + "\"\r\n\r\n")
              .getBytes(UTF_8));
      body.writeBytes(name.equals("scan.pdf") ? new Pdfs().page().bytes() : pdf);
      body.writeBytes("\r\n".getBytes(UTF_8));
    }
    body.writeBytes("--b--\r\n".getBytes(UTF_8));
    JsonNode job =
        tenant
            .send(
                "POST",
                "documents?wait=true",
                "multipart/form-data; boundary=b",
                body.toByteArray())
            .ok();
    assertThat(each(job.path("results"), "status")).containsExactly("failed", "indexed");
    assertThat(job.at("/results/0/error").asText()).contains("no text");
    tenant.ingest(
        Samples.library().stream().filter(page -> !page.toString().contains("Lisbon")).toList());

    JsonNode answer = tenant.ask(Samples.TWO_HOP_QUESTION);

    JsonNode hit =
        answer.path("hits").path(each(answer.path("hits"), "documentId").indexOf("staff.pdf"));
    assertThat(hit.at("/via/0/entity").asText()).isEqualTo("Ines Marlow");
    assertThat(hit.path("page").asInt()).isEqualTo(2);
    assertThat(answer.path("citations").findValuesAsText("page")).containsExactly("2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"binary", "windows-1252"})
  void theBodysCharsetHasNoSayInTheQueryString(String charset) {
    String path = "documents/a.md?wait=true&title=M%C3%BCnchen+Ost";
    tenant.send("PUT", path, "text/markdown; charset=" + charset, "Text.".getBytes(UTF_8)).ok();
    assertThat(tenant.get("documents/a.md").ok().path("title").asText()).isEqualTo("München Ost");
  }
}
