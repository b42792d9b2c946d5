package dev.hopline.source;

import static dev.hopline.testing.FakeSite.body;
import static dev.hopline.testing.FakeSite.html;
import static dev.hopline.testing.FakeSite.redirect;
import static dev.hopline.testing.FakeSite.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.FakeSite;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.mockwebserver.MockResponse;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pages that come with status 200 and are not the page, and pages that only look so. */
@Tag("slow")
class StandInPagesTest {
  private static final String PAGE = "/docs/pricing";
  private static final String OPENING = "The Team plan costs 20 euros a month for each seat.";
  private static final String PRICING =
      OPENING
          + " It includes shared boards, a year of history and support by mail. Larger companies"
          + " choose the Harbour plan, which adds single sign-on, audit logs and a named contact."
          + " Schools and charities pay half. Invoices go out on the first working day, and unused"
          + " seats are refunded at the end of each quarter without anyone having to ask.";
  private static final String LONG =
      "Vielleicht hilft einer dieser beliebten Artikel weiter. ".repeat(30);
  private static final String PASSWORD = "<form><input name=u><input type=password></form>";

  private final SourceClient source = SourceClient.inNewTenant();
  @AutoClose private final FakeSite site = new FakeSite();

  @BeforeEach
  void importSite() {
    site.page("/", "Welcome", "Boards for crews of every size. ".repeat(40));
    site.page(PAGE, "Pricing", PRICING);
    site.page("/docs/support", "Support", "We answer within a day, also at weekends.");
    source.put("urls", "urls", Stream.of("/", PAGE, "/docs/support").map(site::url).toList());
    assertThat(source.sync().path("warnings")).isEmpty();
  }

  private static MockResponse bare(String markup) {
    return body("text/html; charset=utf-8", markup);
  }

  private static Named<Consumer<FakeSite>> named(String name, Consumer<FakeSite> change) {
    return Named.of(name, change);
  }

  private static Named<Consumer<FakeSite>> reply(String name, MockResponse reply) {
    return named(name, site -> site.put(PAGE, reply));
  }

  private static Named<Consumer<FakeSite>> detour(
      String name, MockResponse first, String to, MockResponse second) {
    return named(
        name,
        site -> {
          site.put(PAGE, first);
          site.put(to, second);
        });
  }

  private static Named<Consumer<FakeSite>> soft404(String title, String text, String under) {
    return named(
        title + " under " + under,
        site -> {
          site.otherwise =
              request ->
                  request.getPath().startsWith(under)
                      ? html(title, text + request.getPath() + " " + System.nanoTime(), "")
                      : status(404);
          site.on(PAGE, site.otherwise);
        });
  }

  private static MockResponse withBox(String box) {
    return bare(
        "<title>Pricing</title><body><nav><a href='/'>Home</a></nav>"
            + box
            + "<h1>Pricing</h1><p>NEWS: ask us.</body>");
  }

  /** What a page suggests differs from one request to the next. */
  private static Named<Consumer<FakeSite>> suggesting(String title, String opening) {
    Random random = new Random(1);
    return named(
        "changing suggestions under " + title,
        site -> {
          site.otherwise =
              request -> {
                Stream<String> words =
                    Stream.generate(
                        () ->
                            Character.toString(random.nextInt('a', 'z'))
                                .repeat(random.nextInt(2, 9)));
                return html(title, opening + words.limit(80).collect(Collectors.joining(" ")), "");
              };
          site.on(PAGE, site.otherwise);
        });
  }

  private static MockResponse moved(String location) {
    return status(301).setHeader("Location", location);
  }

  static Stream<Named<Consumer<FakeSite>>> standIns() {
    return Stream.of(
        reply("an empty body", bare("<title>Pricing</title><body></body>")),
        reply("only a heading", html("Pricing", "", "")),
        soft404("Oops!", "We can't find the page you were looking for. ", "/"),
        soft404("Seite nicht gefunden", LONG, "/"),
        soft404("Page not found", LONG, "/docs/"),
        soft404("Pricing", LONG, "/"),
        soft404("ページが見つかりません", "お探しのページは移動または削除されました。".repeat(40), "/"),
        suggesting("Hoppla", "Zuletzt gelesen: " + PRICING.substring(0, 200)),
        suggesting("Pricing", "Diese Seite gibt es leider nicht mehr. Vielleicht suchen Sie: "),
        reply(
            "a page that breaks off",
            bare(
                "<title>Pricing</title><nav><a href='/'>Home</a></nav><main><h1>Pricing</h1><p>"
                    + PRICING.substring(0, 260))),
        reply(
            "a notice under its own title",
            bare("<title>Pricing</title><body>Veritabanı bağlantısı kurulamadı</body>")),
        reply(
            "a stack trace",
            bare(
                "<body><h1>Ausnahme</h1><pre>"
                    + "at shop.Cart.total(Cart.java:12)\n".repeat(60)
                    + "</pre></body>")),
        reply(
            "a status in its name", html("Ошибка 503", "Повторите попытку позже. ".repeat(15), "")),
        reply("a database error", bare("<h1>Error establishing a database connection</h1>")),
        reply("one in plain text", body("text/plain", "Erreur de connexion à la base de données")),
        reply(
            "a long one", bare("<title>Сбой</title><p>" + "Повторите попытку позже. ".repeat(25))),
        reply("a check for bots", html("One moment", "Verify you are human.", "")),
        reply(
            "one with a box to tick",
            html("Un instant", "Cochez la case. ".repeat(15) + "<form></form>", "")),
        reply("a firewall's 202", html("Pricing", LONG, "").setResponseCode(202)),
        reply(
            "a firewall's header",
            html("Pricing", LONG, "").setHeader("x-amzn-waf-action", "challenge")),
        reply("not for indexing", html("Onderhoud", LONG, "").setHeader("X-Robots-Tag", "noindex")),
        reply("a password in its place", html("Pricing", "Accedi per continuare." + PASSWORD, "")),
        detour(
            "a sign-in",
            redirect("/login?next=/a"),
            "/login?next=/a",
            html("Entrar", LONG + PASSWORD, "")),
        detour("a consent page", redirect("/consent"), "/consent", html("Ihre Wahl", LONG, "")),
        detour("a detour under the same name", redirect("/sso"), "/sso", html("Pricing", LONG, "")),
        reply("the home page for now", redirect("/")),
        reply("the home page for good", moved("/")),
        detour(
            "a refresh to nowhere",
            bare("<meta http-equiv=Refresh content='0; URL=/gone'><p>Redirecting to /gone"),
            "/gone",
            status(410)));
  }

  @ParameterizedTest
  @MethodSource("standIns")
  void theStoredTextIsKeptUntilTheRealOneIsBack(Consumer<FakeSite> fault) {
    fault.accept(site);
    assertThat(source.syncOutcomes()).contains("failed " + PAGE);
    JsonNode kept = source.status().at("/kept/0");
    assertThat(kept.path("documentId").asText()).endsWith(PAGE);
    source.tenant().post("sources/s/sync?wait=true&full=true", "").ok();
    assertThat(source.markdown(site.key(PAGE))).contains(OPENING);
    assertThat(source.status().path("kept")).containsExactly(kept);

    site.page(PAGE, "Pricing", PRICING.replace("20", "25"));
    assertThat(source.syncOutcomes()).contains("indexed " + PAGE);
    assertThat(source.markdown(site.key(PAGE))).contains("25 euros");
    assertThat(source.status().path("keptDocuments").asInt()).isZero();
  }

  static Stream<Named<Consumer<FakeSite>>> realChanges() {
    String rewritten = "NEWS Every crew now pays one flat fee, whatever its size. ".repeat(6);
    return Stream.of(
        reply("cut to its opening", html("Prices", OPENING + " NEWS", "")),
        reply("cut to a new paragraph", html("Pricing", "NEWS: ask us for a quote.", "")),
        reply("rewritten", html("What it costs", rewritten, "")),
        reply("translated", html("料金", "NEWS " + "すべてのチームが同じ料金を支払います。".repeat(10), "")),
        reply("redesigned", bare("<title>Plans</title><p>" + PRICING + " NEWS")),
        reply(
            "telling of errors",
            html(
                "Pricing",
                "NEWS If it says page not found or database error, pay by mail instead.",
                "")),
        reply("a login box in its header", withBox("<header>" + PASSWORD + "</header>")),
        reply("one in a plain box", withBox("<div>" + PASSWORD + "</div>")),
        reply(
            "a refresh for old browsers",
            html(
                "Pricing",
                "NEWS<noscript><meta http-equiv=refresh content='0;url=/x'></noscript>",
                "")),
        detour("moved", moved("/plans"), "/plans", html("Plans", "NEWS: one flat fee.", "")),
        detour(
            "in a language's folder",
            redirect("/de/pricing/"),
            "/de/pricing/",
            html("Preise", LONG + "NEWS", "")),
        detour(
            "moved by a refresh",
            bare("<meta http-equiv=refresh content='0; url=/plans'><p>Redirecting"),
            "/plans",
            html("Plans", PRICING + " NEWS", "")));
  }

  @ParameterizedTest
  @MethodSource("realChanges")
  void aPageThatReallyChangedIsTaken(Consumer<FakeSite> change) {
    site.otherwise = request -> html("Seite nicht gefunden", "Leider nichts.", "");
    change.accept(site);
    assertThat(source.syncOutcomes()).contains("indexed " + PAGE);
    assertThat(source.markdown(site.key(PAGE))).contains("NEWS");
  }

  @Test
  void aShortPageIsKeptFromAShorterNoticeInAnyLanguage() {
    site.page("/docs/support", "Häiriö", "Yritä pian uudelleen.");
    assertThat(source.syncOutcomes()).contains("failed /docs/support");
  }

  @Test
  void oneTextForSeveralPagesIsANoticeUnlessEachKeepsItsName() {
    site.page(PAGE, "Wartung", LONG + "Vorgang 17");
    site.page("/docs/support", "Wartung", LONG + "Vorgang 18");
    assertThat(source.syncOutcomes())
        .containsExactly("unchanged /", "failed " + PAGE, "failed /docs/support");

    site.page(PAGE, "Pricing", LONG);
    site.page("/docs/support", "Support", LONG);
    assertThat(source.syncOutcomes()).contains("indexed " + PAGE, "indexed /docs/support");
  }

  @Test
  void aHomePageThatAlsoAnswersUnknownAddressesCanBeRewritten() {
    for (String text : List.of("A wholly new start.", "And once again something else.")) {
      site.otherwise = request -> html("Welcome", text, "");
      site.on("/", site.otherwise);
      site.on(PAGE, site.otherwise);
      assertThat(source.syncOutcomes()).contains("indexed /", "failed " + PAGE);
    }
    site.override = request -> html("Wartung", LONG, "");
    assertThat(source.syncOutcomes()).contains("failed /");
  }

  @Test
  void aStandInThatCameFirstGivesWayToAnyRealPage() {
    source.tenant().delete("documents?prefix=s/").ok();
    site.otherwise = request -> html("Hier ist nichts", LONG, "");
    site.on(PAGE, site.otherwise);
    assertThat(source.sync().path("warnings").toString()).contains("do not exist");

    site.page(PAGE, "Pricing", OPENING);
    assertThat(source.syncOutcomes()).contains("indexed " + PAGE);
  }

  @Test
  void soDoesOneThatWasBareOrNotForIndexing() {
    for (MockResponse first :
        List.of(
            bare("<title>Ausnahme</title><pre>" + LONG),
            html("Onderhoud", LONG, "").setHeader("X-Robots-Tag", "noindex"))) {
      source.tenant().delete("documents?prefix=s/" + site.key(PAGE)).ok();
      site.put(PAGE, first);
      source.sync();

      site.page(PAGE, "Pricing", OPENING);
      assertThat(source.syncOutcomes()).contains("indexed " + PAGE);
    }
  }

  @Test
  void deletingTheDocumentLetsADoubtedPageIn() {
    site.page(PAGE, "Closed", "We have shut down.");
    assertThat(source.sync().toString()).contains("delete the document and sync again");
    source.tenant().delete("documents?prefix=s/" + site.key(PAGE)).ok();
    assertThat(source.status().path("kept")).isEmpty();
    assertThat(source.syncOutcomes()).contains("indexed " + PAGE);
  }
}
