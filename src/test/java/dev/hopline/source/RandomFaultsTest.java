package dev.hopline.source;

import static dev.hopline.source.FakeNotion.child;
import static dev.hopline.source.FakeNotion.error;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.FakeSite.body;
import static dev.hopline.testing.FakeSite.html;
import static dev.hopline.testing.FakeSite.redirect;
import static dev.hopline.testing.FakeSite.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.FakeSite;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.mockwebserver.MockResponse;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A source changes at random while its server has random faults. No sync may lose a live item or
 * store anything but a version that the item really had, and one healthy sync must then give what a
 * fresh import gives. All words are made up, so no wording can help. More seeds: -Dseeds=16.
 */
@Tag("slow")
class RandomFaultsTest {
  private static final int FAULTY_SYNCS = 5;

  @AutoClose private final FakeSite site = new FakeSite();
  private final SourceClient source = SourceClient.inNewTenant();
  private final Random random = new Random();

  /** The texts that each live item has had, by its key; the present one is last. */
  private final Map<String, List<String>> versions = new LinkedHashMap<>();

  private interface World {
    void putIn(SourceClient client);

    /** Edits, adds or removes an item. */
    void change();

    /** Serves the present state, and nothing of any earlier fault. */
    void serve();

    void addFault();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 2));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSite(int seed) {
    random.setSeed(seed);
    check(new Site());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFeed(int seed) {
    random.setSeed(seed);
    check(new Feed(seed % 2 == 0));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aNotionTree(int seed) {
    random.setSeed(seed);
    check(new Tree());
  }

  private void check(World world) {
    world.serve();
    world.putIn(source);
    source.sync();
    Map<String, String> before = texts(source);
    assertThat(before.keySet()).isEqualTo(versions.keySet());
    for (int round = 0; round < FAULTY_SYNCS; round++) {
      world.change();
      world.change();
      world.serve();
      IntStream.rangeClosed(0, random.nextInt(3)).forEach(i -> world.addFault());
      JsonNode job = source.sync();
      Map<String, String> after = texts(source);
      for (String key : versions.keySet()) {
        if (before.containsKey(key) && isGood(key, before.get(key))) {
          assertThat(after).as("%s", job).containsKey(key);
          assertThat(isGood(key, after.get(key))).as("%s after %s", after.get(key), job).isTrue();
          if (!after.get(key).contains(present(key))) {
            assertThat(source.status().path("kept").toString()).as("%s", job).contains(key);
          }
        }
      }
      before = after;
    }
    world.serve();
    assertThat(source.sync().path("status").asText()).isEqualTo("succeeded");
    SourceClient fresh = SourceClient.inNewTenant();
    world.putIn(fresh);
    fresh.sync();
    assertThat(texts(source)).isEqualTo(texts(fresh)).hasSameSizeAs(versions);
    assertThat(source.status().path("kept")).isEmpty();
  }

  private boolean isGood(String key, String stored) {
    return versions.get(key).stream().anyMatch(stored::contains);
  }

  private static Map<String, String> texts(SourceClient client) {
    Map<String, String> texts = new TreeMap<>();
    for (String id : client.tenant().documentIds()) {
      texts.put(id.substring("s/".length()), client.markdown(id.substring("s/".length())));
    }
    return texts;
  }

  private String present(String key) {
    return versions.get(key).get(versions.get(key).size() - 1);
  }

  private void add(String key) {
    versions.put(key, new ArrayList<>(List.of(words(60))));
  }

  /** Extends the text, cuts it or writes it anew. */
  private void edit(String key) {
    versions.get(key).add(pick(List.of(present(key) + " " + words(3), words(8), words(70))));
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private String anyKey() {
    return pick(List.copyOf(versions.keySet()));
  }

  private String words(int count) {
    return Stream.generate(() -> random.ints(5, 'a', 'z' + 1).mapToObj(Character::toString))
        .limit(count)
        .map(letters -> letters.collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  /** Puts something else in the place of a page. */
  private void breakPage(String path) {
    MockResponse notFound = html(words(3), words(200), "");
    site.put("/login", html(words(1), words(20) + "<input type=password>", ""));
    site.page("/", "Home", words(80));
    MockResponse fault =
        pick(
            List.of(
                notFound,
                status(404),
                status(403),
                status(503).setHeader("Retry-After", "0"),
                html(words(2), words(90), "").setResponseCode(202),
                body("text/html", "<title>" + words(2) + "</title><body></body>"),
                body("text/html", "<title>" + words(2) + "</title><p>" + words(12)),
                body("text/html", "<meta http-equiv=refresh content='0;url=/gone'>" + words(2)),
                body("text/html", "<title>" + words(2) + "</title><pre>" + words(300)),
                html(words(2), words(200), "").setHeader("X-Robots-Tag", "noindex"),
                redirect("/login"),
                redirect("/")));
    site.put(path, fault);
    if (fault.equals(notFound)) {
      // A site has one such page, for unknown addresses too.
      site.otherwise = request -> notFound;
      site.on(path, request -> site.otherwise.apply(request));
    }
  }

  private MockResponse brokenListing(String whole) {
    return pick(
        List.of(
            status(404),
            html(words(2), words(20), ""),
            body("text/xml", ""),
            body("text/xml", whole.substring(0, whole.length() / 2))));
  }

  private final class Site implements World {
    private final Map<String, String> titles = new HashMap<>();
    private final List<String> removed = new ArrayList<>();

    Site() {
      IntStream.range(0, 6).forEach(i -> addPage());
    }

    private void addPage() {
      String key = site.key("/" + words(1));
      titles.put(key, words(2));
      add(key);
    }

    private String pathOf(String key) {
      return key.substring(key.indexOf('/'));
    }

    @Override
    public void putIn(SourceClient client) {
      client.put("sitemap", "url", site.url("/map"));
    }

    @Override
    public void change() {
      String key = anyKey();
      switch (random.nextInt(versions.size() > 3 ? 4 : 3)) {
        case 0 -> addPage();
        case 1, 2 -> edit(key);
        default -> {
          versions.remove(key);
          removed.add(key);
        }
      }
    }

    private String sitemap(Function<String, String> location) {
      return versions.keySet().stream()
          .map(key -> "<url><loc>" + location.apply(pathOf(key)) + "</loc></url>")
          .collect(Collectors.joining("", "<urlset>", "</urlset>"));
    }

    @Override
    public void serve() {
      site.otherwise = request -> status(404);
      site.put("/map", body("text/xml", sitemap(site::url)));
      removed.forEach(key -> site.put(pathOf(key), status(404)));
      versions.keySet().forEach(key -> site.page(pathOf(key), titles.get(key), present(key)));
    }

    @Override
    public void addFault() {
      String some = pathOf(anyKey());
      switch (random.nextInt(7)) {
        case 0 -> site.put("/map", brokenListing(sitemap(site::url)));
        case 1 ->
            site.put("/map", body("text/xml", sitemap(path -> path.equals(some) ? "" : path)));
        case 2 -> site.put("/map", body("text/xml", sitemap(path -> "/staging" + path)));
        default -> breakPage(some);
      }
    }
  }

  /** Either each entry has an article, or all have one title and one link. */
  private final class Feed implements World {
    private final Map<String, String> titles = new HashMap<>();
    private final boolean fullText;

    Feed(boolean fullText) {
      this.fullText = fullText;
      IntStream.range(0, 4).forEach(i -> addEntry());
    }

    private void addEntry() {
      String key = words(1);
      titles.put(key, fullText ? words(2) : "Status");
      add(key);
    }

    @Override
    public void putIn(SourceClient client) {
      client.put("feed", "url", site.url("/feed"), "fullText", fullText);
    }

    @Override
    public void change() {
      if (random.nextBoolean()) {
        addEntry();
      } else {
        edit(anyKey());
      }
    }

    private String rss(Set<String> withoutText) {
      StringBuilder rss = new StringBuilder("<rss version='2.0'><channel><title>Log</title>");
      for (String key : versions.keySet()) {
        String text = fullText ? "Version " + versions.get(key).size() : present(key);
        rss.append(
            "<item><guid isPermaLink='false'>%s</guid><link>%s</link><title>%s</title><description>%s</description></item>"
                .formatted(
                    key,
                    site.url(fullText ? "/" + key : "/status"),
                    titles.get(key),
                    withoutText.contains(key) ? "" : text));
      }
      return rss + "</channel></rss>";
    }

    @Override
    public void serve() {
      site.otherwise = request -> status(404);
      site.put("/feed", body("text/xml", rss(Set.of())));
      versions.keySet().forEach(key -> site.page("/" + key, titles.get(key), present(key)));
    }

    @Override
    public void addFault() {
      if (random.nextInt(5) == 0) {
        site.put("/feed", brokenListing(rss(Set.of())));
      } else if (fullText) {
        versions.keySet().stream()
            .filter(key -> random.nextBoolean())
            .forEach(key -> breakPage("/" + key));
      } else {
        site.put("/feed", body("text/xml", rss(Set.of(anyKey()))));
      }
    }
  }

  /** Each page has its text in a toggle, and then its children. The root also has a database. */
  private final class Tree implements World {
    private final FakeNotion notion = SourceClient.NOTION;
    private final Map<String, String> parents = new LinkedHashMap<>();
    private final Map<String, List<Object>> served = new HashMap<>();
    private final Map<String, String> toggles = new HashMap<>();
    private final String database = notion.database();
    private final String root = addPage("");
    private int minutes;

    Tree() {
      addPage(addPage(database));
      addPage(database);
      addPage(addPage(addPage(root)));
    }

    private String addPage(String parent) {
      String id = notion.page(words(2));
      parents.put(id, parent);
      add(id);
      return id;
    }

    private List<String> below(String parent) {
      return versions.keySet().stream().filter(id -> parents.get(id).equals(parent)).toList();
    }

    private void remove(String id) {
      below(id).forEach(this::remove);
      versions.remove(id);
    }

    @Override
    public void putIn(SourceClient client) {
      client.put("notion", "roots", List.of(root), "token", FakeNotion.TOKEN);
    }

    @Override
    public void change() {
      String id = anyKey();
      switch (random.nextInt(id.equals(root) ? 3 : 4)) {
        case 0 -> addPage(random.nextBoolean() ? id : database);
        case 1, 2 -> edit(id);
        default -> remove(id);
      }
    }

    @Override
    public void serve() {
      notion.lastingFaults.clear();
      notion.rows.put(database, below(database));
      for (String id : versions.keySet()) {
        List<Object> state = List.of(present(id), below(id));
        if (!state.equals(served.put(id, state))) {
          List<ObjectNode> blocks = new ArrayList<>();
          blocks.add(notion.block("toggle", "More", notion.block("paragraph", present(id))));
          toggles.put(id, blocks.get(0).path("id").asText());
          below(id).forEach(page -> blocks.add(child("child_page", page, "Page")));
          if (id.equals(root)) {
            blocks.add(child("child_database", database, "Rows"));
          }
          Instant edited = Instant.parse(FakeNotion.LONG_AGO).plusSeconds(60L * ++minutes);
          notion.edit(id, edited.toString(), blocks.toArray(ObjectNode[]::new));
        }
      }
    }

    @Override
    public void addFault() {
      String id = anyKey();
      String target =
          pick(
              List.of(
                  "pages/" + id,
                  "blocks/" + id,
                  "blocks/" + toggles.get(id),
                  "databases/" + database,
                  "data_sources/" + database));
      ObjectNode partial =
          target.startsWith("pages") || target.startsWith("databases")
              ? json("object", target.substring(0, target.indexOf("s/")), "id", id)
              : json(
                  "object",
                  "list",
                  "results",
                  List.of(json("object", "block", "id", "0".repeat(32))));
      notion.lastingFaults.put(
          target,
          pick(
              List.of(
                  error(404, "object_not_found"),
                  error(403, "restricted_resource"),
                  error(503, "service_unavailable").setHeader("Retry-After", "0"),
                  html(words(1), words(5), ""),
                  body("application/json", "{\"object\": \"list\"}"),
                  body("application/json", partial.toString()))));
    }
  }
}
