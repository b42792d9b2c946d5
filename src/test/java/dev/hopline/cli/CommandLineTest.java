package dev.hopline.cli;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  private final Client tenant = TestServer.newTenant();
  private final Map<String, String> environment =
      new HashMap<>(
          Map.of(
              "HOPLINE_URL", tenant.url(),
              "HOPLINE_KEY", tenant.key(),
              "HOPLINE_TENANT", tenant.tenant()));
  @TempDir Path folder;

  private Run run(Object... arguments) {
    return Run.of(environment, arguments);
  }

  private String succeed(Object... arguments) {
    Run run = run(arguments);
    assertThat(run.exitCode()).as(run.toString()).isZero();
    return run.out();
  }

  private String failInOneLine(Object... arguments) {
    Run run = run(arguments);
    assertThat(run.exitCode()).isNotZero();
    assertThat(run.err().lines()).hasSize(1);
    return run.err();
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void jsonFilesOfDocumentsAreIngestedAndKeptInSync() throws IOException {
    write("page.html", "<p>Closed today.</p>");
    write("package.json", "{\"name\": \"site\"}");
    write("list.json", "[\n {\"Id\": 7, \"Text\": \"Seven\", \"team\": {\"name\": \"Heron\"}},\n]");
    write(
        "lines.jsonl",
        "{\"id\": \"a\", \"text\": \"A\"}\r\n\r\n{\"id\": \"b\", \"text\": \"B\"}\r\n");

    assertThat(run("ingest", folder, "--sync").err())
        .contains("package.json: JSON, but not of documents");
    assertThat(tenant.documentIds()).containsExactly("7", "a", "b", "page.html");
    assertThat(tenant.get("documents/7").ok().at("/metadata/team.name").asText())
        .isEqualTo("Heron");

    write("lines.jsonl", "{\"id\": \"a\", \"text\": \"A\"}\n{\"id\": \"b\", \"te");
    Run broken = run("ingest", folder, "--sync");
    assertThat(broken.out()).contains("failed lines.jsonl, line 2", "3 unchanged");
    assertThat(broken.err()).contains("Nothing was deleted");
    assertThat(tenant.documentIds()).contains("b");

    write("lines.jsonl", "{\"id\": \"a\", \"text\": \"A\"}");
    assertThat(succeed("ingest", folder, "--sync")).contains("1 deleted");
    assertThat(succeed("documents", "--max-readiness", 60)).contains("very short");
  }

  @Test
  void aFileThatReplacesOneFromAnotherFolderIsNamedButAnEditIsNot() throws IOException {
    write("a/README.md", "About herons.");
    write("b/README.md", "About tides.");
    write("copy/README.md", "About tides.");
    succeed("ingest", folder.resolve("a"));
    write("a/README.md", "Something else entirely.");
    assertThat(succeed("ingest", folder.resolve("a/README.md"))).doesNotContain("warning");

    assertThat(succeed("ingest", folder.resolve("b")))
        .contains("warning README.md", folder.resolve("b/README.md") + " has replaced", "--prefix");
    assertThat(succeed("ingest", folder.resolve("copy")))
        .contains("1 unchanged")
        .doesNotContain("warning");
  }

  @Test
  void aRecordThatTheServerRefusesDoesNotStopTheRest() throws IOException {
    write(
        "a.jsonl",
        "{\"id\": \"a\", \"text\": \"A\", \"facts\": [{}]}\n{\"id\": \"b\", \"text\": \"B\"}");

    assertThat(run("ingest", folder.resolve("a.jsonl")).out())
        .contains("failed a: facts[0].subject", "1 indexed");
  }

  @Test
  void aCharsetCanBeNamedWhereItWouldBeGuessed() throws IOException {
    Files.write(folder.resolve("a.txt"), "да".getBytes(Charset.forName("KOI8-R")));

    assertThat(succeed("ingest", folder)).contains("guessed");
    assertThat(succeed("ingest", folder, "--charset", "KOI8-R")).doesNotContain("guessed");
    assertThat(succeed("documents", "a.txt")).contains("да");
    assertThat(failInOneLine("ingest", folder, "--charset", "klingon")).contains("klingon");
  }

  @Test
  void aFolderIsIngestedSearchedAskedAndKeptInSync() throws IOException {
    write("salt.md", "# Salt Harbour\n\nSalt Harbour was written by Ines Marlow.");
    write("people/a \"b\"; 100% + c.md", "# Ines Marlow\n\nInes Marlow lives in Lisbon.");
    write("logo.png", "not text");
    write(".git/config.md", "hidden");
    tenant.ingest(doc("elsewhere.md", "Not under the prefix."));

    Run first = run("ingest", folder, "--prefix", "lib/");
    assertThat(first.out()).contains("2 indexed, 0 unchanged, 0 failed, 2 skipped");
    assertThat(first.err()).contains("lib/logo.png: The file is not a picture");
    assertThat(succeed("documents")).contains("lib/people/a \"b\"; 100% + c.md", "lib/salt.md");
    assertThat(succeed("ask", Samples.TWO_HOP_QUESTION))
        .contains("Lisbon", "through \"Ines Marlow\"");
    assertThat(Client.parse(succeed("search", "Lisbon", "-k", 1, "--json")).path("hits"))
        .hasSize(1);

    Files.delete(folder.resolve("salt.md"));
    assertThat(succeed("ingest", folder, "--prefix", "lib/", "--sync"))
        .contains("1 unchanged", "1 deleted");
    assertThat(succeed("delete", "--prefix", "lib/", "--dry-run")).contains("Would delete 1");
    succeed("delete", "elsewhere.md");
    assertThat(tenant.documentIds()).containsExactly("lib/people/a \"b\"; 100% + c.md");
  }

  @Test
  void aFailedDocumentIsNamedAndFailsTheCommand() throws IOException {
    write("empty.md", "");
    write("fine.md", "Fine.");
    Run run = run("ingest", folder);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("failed empty.md", "1 indexed");
  }

  @Test
  void syncingAnEmptyFolderDeletesNothing() {
    tenant.ingest(doc("a", "Kept."));
    assertThat(failInOneLine("ingest", folder, "--sync")).contains("no file");
    assertThat(tenant.documentIds()).containsExactly("a");
  }

  @Test
  void tenantsAndKeysAreManaged() {
    String id = tenant.tenant() + "-b";
    succeed("tenants", "create", id, "--settings", "{\"twoPass\": true}");
    assertThat(succeed("tenants")).contains(id);
    Client holder = tenant.in(id).withKey(succeed("keys", "create", "-t", id).strip());
    assertThat(holder.get("").ok().at("/settings/twoPass").asBoolean()).isTrue();
    String keyId = Client.parse(succeed("keys", "-t", id, "--json")).at("/items/0/id").asText();
    succeed("keys", "revoke", keyId, "-t", id);
    holder.get("").problem(401);
    succeed("tenants", "delete", id);
    assertThat(failInOneLine("tenants", "show", id)).contains("no tenant");
  }

  @Test
  void aLocalServerNeedsNoFlagsButItsFolder() {
    environment.clear();
    environment.put("HOPLINE_DATA", folder.toString());
    try (TestServer local = new TestServer(folder)) {
      local.admin().ingest(doc("a.md", "Local."));
      assertThat(succeed("documents")).contains("a.md");
    }
  }

  @Test
  void eachWayOfFailingToStartOrConnectGetsOneClearLine() throws IOException {
    environment.put("HOPLINE_LOG_LEVEL", "warn");
    assertThat(failInOneLine("serve", "--port", "eighty")).contains("HOPLINE_PORT", "eighty");
    assertThat(failInOneLine("serve", "--chat-model", "m")).contains("OPENAI_API_KEY");
    int taken = URI.create(tenant.url()).getPort();
    assertThat(failInOneLine("serve", "--data", folder, "--port", taken)).contains("Cannot listen");
    String url;
    try (TestServer other = new TestServer(folder)) {
      url = other.admin().url();
      assertThat(failInOneLine("serve", "--data", folder, "--port", 0)).contains("in use");
      assertThat(Files.getPosixFilePermissions(folder.resolve("admin.key")))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(failInOneLine("search", "a", "--url", url)).contains("No server answers");
    assertThat(failInOneLine("search")).contains("--help");
  }

  @Test
  void evalScoresEachModeGatesOnRecallAndEmbedsNothingTwice() throws IOException {
    write(
        "set/corpus.jsonl",
        Samples.library().stream().map(JsonNode::toString).collect(Collectors.joining("\n")));
    List<String> gold = List.of("books/salt.md", "people/marlow.md");
    write(
        "set/questions.jsonl",
        Client.json("question", Samples.TWO_HOP_QUESTION, "answer", "Lisbon", "gold", gold)
            .toString());
    Path set = folder.resolve("set");

    JsonNode graph =
        Client.parse(succeed("eval", set, "--json", "--min-recall", 99)).at("/modes/0");
    assertThat(graph.path("recallAt2").asDouble()).isEqualTo(100);
    assertThat(graph.path("answerHoldsGold").asDouble()).isEqualTo(100);
    JsonNode usage = tenant.in("eval-set").get("").ok().path("usage");

    Run keyword = run("eval", set, "--modes", "keyword", "--misses", "--min-recall", 0.99);
    assertThat(keyword.exitCode()).isEqualTo(1);
    assertThat(keyword.out()).containsPattern("missing .*people/marlow.md");
    assertThat(tenant.in("eval-set").get("").ok().path("usage")).isEqualTo(usage);

    write("set/questions.jsonl", "{\"question\": \"a\", \"gold\": [\"nowhere\"]}");
    assertThat(failInOneLine("eval", set)).contains("questions.jsonl, line 1", "nowhere");
  }

  @Test
  void evalRunsAFolderOfSetsAndComparesWithASavedRun() throws IOException {
    for (String name : List.of("ferries", "trams")) {
      write(
          "sets/" + name + "/corpus.jsonl",
          Client.doc(
                  "a",
                  "It leaves at noon from the north side.",
                  "metadata",
                  Client.json("line", name))
              .toString());
      write(
          "sets/" + name + "/questions.jsonl",
          """
          {"question": "When does it leave?", "gold": ["a"], "answers": ["noon"], "evidence": ["leaves at noon"]}
          {"question": "From which side?", "gold": ["a"], "history": [{"role": "user", "content": "When does it leave?"}]}
          {"question": "Who invented radar?", "gold": [], "answerable": false}
          """);
    }
    Path saved = folder.resolve("run.json");
    JsonNode means =
        Client.parse(
                succeed(
                    "eval", folder.resolve("sets"), "--modes", "graph", "--json", "--save", saved))
            .at("/means/0");
    assertThat(List.of("ndcgAt5", "evidence", "right", "followUps", "declined"))
        .allMatch(measure -> means.path(measure).asDouble() == 100);
    assertThat(tenant.in("eval-trams").get("documents/a").ok().at("/metadata/line").asText())
        .isEqualTo("trams");

    Run again =
        run(
            "eval",
            folder.resolve("sets"),
            "--modes",
            "graph",
            "--compare",
            saved,
            "--max",
            "words=3");
    assertThat(again.out()).contains("Beyond the noise: no change");
    assertThat(again.exitCode()).isEqualTo(1);
    assertThat(again.err()).contains("words of trams", "above 3");
  }

  @Test
  void searchExplainsAndAskTakesAThreshold() {
    tenant.ingest(Samples.library());
    assertThat(succeed("search", "Salt Harbour", "--explain")).contains("words", "meaning");
    assertThat(succeed("ask", "Who invented radar?")).contains("do not answer", "radar");
    assertThat(succeed("ask", "Who invented radar?", "--min-confidence", 0)).contains("[1]");
  }

  @Test
  void theGraphIsQueriedCorrectedAndCarriedOver() throws IOException {
    tenant.ingest(Samples.library());
    assertThat(succeed("graph", "path", "Salt Harbour", "Lisbon"))
        .contains("--was written by-->", "--lives in-->");
    assertThat(failInOneLine("graph", "neighbors", "Lisbon", "--prefix", "books/"))
        .contains("no entity");
    String undo = succeed("graph", "merge", "--into", "Lisboa", "Lisbon").strip();
    assertThat(succeed("graph", "facts", "--object", "Lisbon")).contains("Lisboa");
    succeed("graph", "undo", undo.substring(undo.lastIndexOf(' ') + 1));
    write("graph.json", succeed("graph", "export"));
    String other = tenant.newTenant().tenant();
    succeed("graph", "import", folder.resolve("graph.json"), "-t", other);
    assertThat(succeed("graph", "stats", "-t", other)).isEqualTo(succeed("graph", "stats"));
  }

  @Test
  void aFolderIsBackedUpAndRestored() {
    Path backup = folder.resolve("backup.zip");
    try (TestServer local = new TestServer(folder.resolve("old"))) {
      local.admin().ingest(doc("a.md", "Local."));
      succeed("backup", backup, "--data", folder.resolve("old"));
    }
    succeed("restore", backup, "--data", folder.resolve("new"));
    try (TestServer restored = new TestServer(folder.resolve("new"))) {
      assertThat(restored.admin().documentIds()).containsExactly("a.md");
    }
  }

  @Test
  void documentsArePatchedMovedListedAndDeletedByFilter() {
    tenant.ingest(doc("a/1", "One."), doc("a/2", "Two."), doc("b/3", "Three."));
    String board = json("groups", "board").toString();

    assertThat(succeed("patch", "--prefix", "a/", "--metadata", board)).contains("2 indexed");
    succeed("patch", "b/3", "--title", "Third", "--document-url", "https://example.com/3");
    assertThat(succeed("move", "--prefix", "a/", "c/")).contains("Moved 2 documents.");
    assertThat(failInOneLine("move", "c/1", "b/3")).contains("already");
    assertThat(succeed("documents", "--filter", board))
        .contains("c/1", "c/2")
        .doesNotContain("b/3");
    assertThat(succeed("delete", "--filter", board, "--dry-run")).contains("Would delete 2");
    assertThat(succeed("delete", "--filter", board)).contains("Deleted 2");
    assertThat(succeed("documents")).contains("Third").doesNotContain("c/");
  }

  @Test
  void aConfinedKeyAndItsTokenAreMadeAndUsed() {
    tenant.ingest(
        doc("a/1", "One.", "metadata", json("n", 1)), doc("a/2", "Two."), doc("b/3", "Three."));
    String key =
        succeed(
            "keys",
            "create",
            "--prefix",
            "a/",
            "--filter",
            json("n", json("$ne", 7)),
            "--expires-at",
            "2999-01-01");
    assertThat(succeed("keys")).contains("a/", "{\"n\":{\"$ne\":7}}", "2999-01-01");

    environment.put("HOPLINE_KEY", key.strip());
    assertThat(succeed("documents")).contains("a/1", "a/2").doesNotContain("b/3");
    environment.put("HOPLINE_KEY", succeed("token", "--filter", json("n", 1)).strip());
    assertThat(succeed("documents")).contains("a/1").doesNotContain("a/2");
  }
}
