package dev.hopline.http;

import static dev.hopline.testing.Browser.eventually;
import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.END;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Browser;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestServer;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import okhttp3.mockwebserver.Dispatcher;
import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.MockWebServer;
import okhttp3.mockwebserver.QueueDispatcher;
import okhttp3.mockwebserver.RecordedRequest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console in a real browser, against a real server with a fake model. */
@Tag("slow")
class ConsoleBrowserTest {
  private static final String HOSTILE = "<img class=planted src=x onerror=alert(1)>\"'&amp;";
  private static final String QUESTION = "Who leads the team that owns the invoice service?";

  @TempDir private static Path data;
  private static Browser browser;
  private static FakeOpenAi model;
  private static TestServer server;

  private Client admin;

  @BeforeAll
  static void start() throws IOException {
    model = new FakeOpenAi();
    server =
        new TestServer(
            data, model.settings("HOPLINE_CHAT_MODEL", "chat", "HOPLINE_FETCH_ALLOW", "127.0.0.1"));
  }

  /** The browser starts here so that each test reports why it is skipped. */
  @BeforeEach
  void newTenant() throws IOException {
    if (browser == null) {
      browser = Browser.start();
    }
    admin = server.admin().newTenant("extraction", false);
    model.answer = request -> FakeOpenAi.streams("Mira Holt ", "leads it [", "2].");
  }

  @AfterEach
  void noScriptFailedAndThePolicyRefusedNothing() {
    if (browser != null) {
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @AfterAll
  static void stop() {
    server.close();
    model.close();
    if (browser != null) {
      browser.close();
    }
  }

  private void addHandbook() {
    admin.ingest(
        doc("apps/tally.md", "# Tally\n\nTally is the invoice service. Team Fern owns Tally."),
        doc("teams/fern.md", "# Team Fern\n\nThe office has a piano. Mira Holt leads Team Fern."),
        doc("teams/moss.md", "# Moss Crew\n\nOmar Diaz founded Moss Crew."));
  }

  private static void signIn(Client client, String view) {
    browser.open(client.url() + "/#tenant=" + client.tenant() + "&key=" + client.key());
    browser.click("nav a", view);
  }

  private static void ask(String question) {
    browser.type("[name=question]", question, ENTER);
  }

  private static void pick(String picker, String name) {
    browser.type(picker + " [role=combobox]", name);
    browser.awaitText("[role=option]", name);
    browser.press(ENTER);
  }

  @Test
  void theLinkSignsInAndLeavesNoKeyInTheAddressOrAfterSigningOut() {
    signIn(admin, "Ask");
    assertThat(browser.address()).doesNotContain(admin.key());
    browser.awaitText(".empty", "nothing to ask about");

    browser.click("button", "Sign out");
    browser.type("[name=key]", "wrong", ENTER);
    browser.awaitText("[role=alert]", "unknown or has been revoked");
    assertThat(browser.run("return JSON.stringify([sessionStorage, localStorage])").toString())
        .doesNotContain(admin.key());
  }

  @Test
  void anAnswerShowsItsHopsAndItsCitationOpensTheQuotedPassage() {
    addHandbook();
    signIn(admin, "Ask");
    ask(QUESTION);
    browser.awaitText(".citation", "Mira Holt leads Team Fern.");
    assertThat(browser.texts(".answer")).containsExactly("Mira Holt leads it 2.");
    assertThat(browser.texts(".hops :is(strong, .entity)"))
        .containsExactly("Tally", "Team Fern", "Team Fern");

    browser.click(".answer .marker");
    browser.awaitText("dialog mark", "Mira Holt leads Team Fern.");
    browser.press(ESCAPE);

    browser.click("[role=switch]");
    List<String> byVector =
        Client.each(admin.search(QUESTION, "mode", "vector").path("hits"), "title");
    eventually(
        () -> assertThat(browser.texts(".rankings > :last-child strong")).isEqualTo(byVector));
    assertThat(browser.texts(".differences").get(0)).startsWith("Both find").doesNotContain("cite");

    browser.type("[name=rival]", "Hybrid");
    browser.awaitText(".rankings > :last-child", "Hybrid");
    assertThat(browser.texts(".rankings > :last-child strong"))
        .isEqualTo(Client.each(admin.search(QUESTION, "mode", "hybrid").path("hits"), "title"));
  }

  @Test
  void anAnswerThatBreaksOffSaysSoAndCanBeAskedAgain() {
    addHandbook();
    model.answer = request -> FakeOpenAi.breaksOffAfter("Mira Holt is ", "the one who ");
    signIn(admin, "Ask");
    ask(QUESTION);
    browser.awaitText(".turn [role=alert]", "Try again");
    assertThat(browser.texts(".answer").get(0)).startsWith("Mira Holt is");

    model.answer = request -> FakeOpenAi.streams("Mira Holt [2].");
    browser.click("button", "Try again");
    browser.awaitText(".citation", "Team Fern");
  }

  @Test
  void droppedAndChosenFilesAreIndexedAndAFailureIsExplained(@TempDir Path folder)
      throws IOException {
    signIn(admin, "Documents");
    browser.type("[name=folder]", "new/");
    browser.run(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(['# Report\\n\\nAll is well.'], '報告 100%.md'));
        dataTransfer.items.add(new File(['# Quote\\n\\nSo they say.'], 'the "best".md'));
        dataTransfer.items.add(new File(['%PDF-1.4 cut short'], 'broken.pdf'));
        document.querySelector('.drop-zone').dispatchEvent(new DragEvent('drop', {dataTransfer}));
        """);
    browser.awaitText(".upload", "2 indexed, 1 failed");
    browser.awaitText(".upload li", "new/broken.pdf The file is not a PDF");

    browser.chooseFile(Files.writeString(folder.resolve("notes.md"), "# Notes\n\nBuy milk."));
    browser.click("td button.title", "Notes");
    browser.awaitText(".chunk", "Buy milk.");
    assertThat(admin.documentIds())
        .containsExactlyInAnyOrder("new/報告 100%.md", "new/the \"best\".md", "new/notes.md");
  }

  @Test
  void documentsAreEditedMovedAndFiltered() {
    addHandbook();
    signIn(admin, "Documents");
    browser.click("button", "Edit many");
    browser.type("dialog [name=prefix]", "teams/");
    browser.type("dialog [name=metadata]", "{\"groups\": [\"people\"]}");
    browser.awaitText(".preview", "2 documents will be changed");
    browser.click("dialog button", "Save");
    browser.awaitText("body", "Changed 2 documents.");

    browser.type("[name=metadata-filter]", "{\"groups\": \"people\"}", ENTER);
    eventually(
        () -> assertThat(browser.texts("tbody .title")).containsExactly("Team Fern", "Moss Crew"));
    browser.click("button", "Edit teams/moss.md");
    browser.type("dialog [name=title]", END, " North", ENTER);
    browser.awaitText("tbody .title", "Moss Crew North");
    browser.click("button", "Move teams/moss.md");
    browser.type("dialog [name=to]", END, "x", ENTER);
    browser.awaitText("tbody", "teams/moss.mdx");
    assertThat(admin.get("documents/teams/moss.mdx").ok().path("metadata"))
        .isEqualTo(json("groups", List.of("people")));
  }

  @Test
  void aConfinedKeyThatIsMadeHereIsOfferedOnlyWhatItMayUse() {
    addHandbook();
    signIn(admin, "Tenants");
    browser.awaitText("td", admin.tenant());
    browser.run(
        "[...document.querySelectorAll('tr')].find(row => row.innerText.includes(arguments[0])).querySelector('td.tools button').click()",
        admin.tenant());
    browser.click("button", "New key");
    browser.type("dialog [name=prefix]", "apps/", ENTER);
    browser.awaitText("dialog", "Copy the key now");
    browser.awaitText("tbody", "Only apps/");
    String key = browser.texts("input[readonly]").get(0);

    signIn(admin.withKey(key), "Documents");
    browser.awaitText(".account", "Confined read key");
    eventually(() -> assertThat(browser.texts("tbody .title")).containsExactly("Tally"));
    assertThat(browser.texts("nav a")).containsExactly("Ask", "Documents", "Graph");
  }

  @Test
  void deletingByPrefixShowsTheCountFirst() {
    addHandbook();
    signIn(admin, "Documents");
    browser.click("button", "Delete many");
    browser.type("[name=prefix]", "teams/");
    browser.awaitText(".preview", "2 documents will be deleted");
    assertThat(admin.documentIds()).hasSize(3);

    browser.click("dialog .danger");
    eventually(() -> assertThat(browser.texts("td .title")).containsExactly("Tally"));
    assertThat(admin.documentIds()).containsExactly("apps/tally.md");
  }

  @Test
  void deletingADocumentNamedWithTwoDotsDoesNotDeleteItsTenant() {
    admin.ingest(doc("..", "A browser reads this id as the folder above."));
    signIn(admin, "Documents");
    browser.click("td button", "Delete ..");
    browser.click("dialog .danger");
    browser.awaitText("[role=alert]", "Use the command line");
    assertThat(admin.documentIds()).containsExactly("..");
  }

  @Test
  void theGraphShowsAPathAndAnEdgeShowsItsSource() {
    addHandbook();
    signIn(admin, "Graph");
    pick(".stage", "Tally");
    pick(".panel", "Mira Holt");
    browser.awaitText(".panel", "Shortest path: 2 steps");
    assertThat(browser.texts(".facts li"))
        .containsExactly("Team Fern owns Tally", "Mira Holt leads Team Fern");

    List<?> middle =
        (List<?>)
            browser.run(
                """
                const surface = document.querySelector('.surface');
                const cy = surface._cyreg.cy;
                // The console's layout is partly random, and could put a label over the edge.
                cy.layout({name: 'circle'}).run();
                const {x, y} = cy.edges('[label="leads"]').renderedMidpoint();
                const {left, top} = surface.getBoundingClientRect();
                return [left + x, top + y];
                """);
    browser.clickAt(((Number) middle.get(0)).intValue(), ((Number) middle.get(1)).intValue());
    browser.awaitText(".panel .source", "The office has a piano.");
  }

  @Test
  void anEntityWithoutFactsLeadsOnToItsPassagesAndToRelatedEntities() {
    admin.ingest(
        doc("a.md", "We met Ilse Brandt, and later also Noor Haddad."),
        doc("b.md", "The flowers for Ilse Brandt came on time."));
    signIn(admin, "Graph");
    browser.click(".entities button", "Ilse Brandt");
    browser.awaitText(".panel .passage", "flowers for Ilse Brandt");
    assertThat(browser.texts(".entities .clip")).containsExactly("Noor Haddad");
    assertThat(browser.texts(".facts li")).isEmpty();
    browser.click(".panel .passage", "We met");
    browser.awaitText("dialog mark", "We met Ilse Brandt");
  }

  @Test
  void aMergeCanBeMadeAndUndone() {
    addHandbook();
    signIn(admin, "Graph");
    pick(".stage", "Team Fern");
    browser.click("button", "Merge a duplicate");
    pick("dialog", "Moss Crew");
    browser.click("dialog .primary");
    browser.awaitText(".facts li", "Omar Diaz founded Team Fern");

    browser.click("button", "Merge rules");
    browser.click("button", "Undo");
    browser.awaitText("dialog", "No merge rules");
    assertThat(admin.get("graph/merges").ok().path("items")).isEmpty();
  }

  @Test
  void aSourceIsAddedAndSyncedAndEditingItKeepsSettingsThatTheFormLacks() throws IOException {
    try (MockWebServer site = new MockWebServer()) {
      site.setDispatcher(
          new Dispatcher() {
            @Override
            public MockResponse dispatch(RecordedRequest request) {
              return new MockResponse()
                  .setHeader("Content-Type", "text/plain")
                  .setBody("The shop opens at nine.");
            }
          });
      site.start(InetAddress.getLoopbackAddress(), 0);
      String page = "http://127.0.0.1:" + site.getPort() + "/hours";
      signIn(admin, "Sources");
      browser.click("button", "Add a source");
      browser.type("[name=name]", "shop");
      browser.type("[name=urls]", page);
      browser.click("dialog .primary");
      browser.click("button", "Sync now");
      browser.awaitText(".source-card", "1 indexed");
      browser.awaitText("td", "/hours");

      QueueDispatcher nothingFound = new QueueDispatcher();
      nothingFound.setFailFast(true);
      site.setDispatcher(nothingFound);
      browser.click("button", "Sync now");
      browser.awaitText(".kept h3", "1 document kept");
      browser.awaitText(".kept .notice", "HTTP 404");
      browser.awaitText(".kept .mono", "/hours");

      admin.put("sources/shop", json("type", "urls", "url", page, "maxPages", 7)).ok();
      signIn(admin, "Sources");
      browser.click("button", "Edit");
      browser.type("[name=every]", "6h", ENTER);
      browser.awaitText(".source-card", "Every 6h");
      assertThat(admin.get("sources/shop").ok().path("maxPages").asInt()).isEqualTo(7);
      admin.delete("sources/shop").ok();
    }
  }

  @Test
  void aDigestIsWrittenForAFocusAndItsTextStaysText() {
    addHandbook();
    model.answer = request -> FakeOpenAi.says("Tally is new [1]. " + HOSTILE);
    signIn(admin, "Sources");
    browser.click("button", "Digest");
    browser.type("[name=focus]", "invoices", ENTER);
    browser.awaitText(".digest", "Tally is new");
    browser.awaitText(".digest", HOSTILE);
  }

  @Test
  void theAdminCreatesATenantAndAKeyThatWorksUntilRevoked() {
    signIn(admin, "Tenants");
    browser.click("button", "New tenant");
    browser.press("zz-last", ENTER);
    browser.awaitText("td", "zz-last");
    browser.click("button", "Keys and usage");
    browser.click("button", "New key");
    browser.press("bot", ENTER);
    browser.awaitText("input[readonly]", "hop_");
    Client bot = admin.withKey(browser.texts("input[readonly]").get(0));
    assertThat(bot.get("/v1/me").ok()).isEqualTo(json("role", "read", "tenant", "zz-last"));

    browser.click("button", "Done");
    browser.click("td button", "Revoke");
    browser.click("dialog .danger");
    browser.awaitText("dialog", "No keys yet");
    bot.get("/v1/me").problem(401);
  }

  @Test
  void aReadKeyGetsNoControlThatItCannotUseAndIsSignedOutWhenRevoked() {
    addHandbook();
    signIn(admin.withNewKey("read"), "Documents");
    assertThat(browser.texts("nav a")).containsExactly("Ask", "Documents", "Graph", "Sources");
    browser.awaitText("td", "Tally");
    assertThat(browser.texts("main button")).containsExactly("Tally", "Team Fern", "Moss Crew");
    browser.click("nav a", "Graph");
    pick(".stage", "Tally");
    browser.awaitText(".facts li", "owns");
    assertThat(browser.texts(".panel button"))
        .contains("Team Fern owns Tally")
        .noneMatch(label -> label.contains("Merge"));
    admin.put("sources/cms", json("type", "webhook")).expect(201);
    browser.click("nav a", "Sources");
    browser.awaitText(".source-card", "cms");
    assertThat(browser.texts(":is(.page-header, .source-card) button")).isEmpty();

    admin.delete("keys/" + admin.get("keys").ok().at("/items/0/id").asText()).expect(204);
    browser.click("nav a", "Documents");
    browser.awaitText(".sign-in [role=alert]", "revoked");
  }

  @Test
  void textFromDocumentsAndModelsNeverBecomesMarkupOrAScriptLink() {
    String id = "a/../" + HOSTILE + "?#%2F";
    JsonNode fact = json("subject", HOSTILE, "predicate", HOSTILE, "object", "Tally");
    admin.ingest(
        doc(id, "Tally sends invoices: `" + HOSTILE + "`")
            .put("title", HOSTILE)
            .put("url", "javascript:alert(1)//https://x")
            .setAll(json("metadata", json(HOSTILE, HOSTILE), "facts", List.of(fact))),
        doc("web", "Bread is baked.", "title", "Web", "url", "https://example.com/bread"));
    String answer = HOSTILE + " [link](javascript:alert(1)) ";
    model.answer = request -> FakeOpenAi.streams(answer, "[1]");

    signIn(admin, "Ask");
    ask("Tally sends invoices " + HOSTILE);
    browser.awaitText(".citation", HOSTILE);
    browser.awaitText(".answer", answer);
    browser.awaitText(".stop", HOSTILE);
    browser.click("nav a", "Graph");
    pick(".stage", "Tally");
    browser.click(".facts button", HOSTILE);
    browser.click(".source", id);
    browser.awaitText("dialog dd", "javascript:alert(1)");
    assertThat(browser.texts("dialog :is(h2, dt, dd)")).filteredOn(HOSTILE::equals).hasSize(3);
    assertThat(browser.run("return document.querySelector('.planted, a[href^=java]')")).isNull();
    browser.press(ESCAPE);

    browser.click("nav a", "Documents");
    browser.click("td button.title", "Web");
    browser.awaitText("dialog a[href='https://example.com/bread']", "example.com");
    browser.press(ESCAPE);
    browser.click("td button", "Delete " + id);
    browser.click("dialog .danger");
    eventually(() -> assertThat(admin.documentIds()).containsExactly("web"));
  }
}
