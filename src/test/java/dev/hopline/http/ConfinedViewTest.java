package dev.hopline.http;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.encode;
import static dev.hopline.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A confined caller must be unable to tell its tenant from a twin that has only ever held the
 * documents in its scope. Both get the same random history and the same requests, for every route.
 */
@Tag("slow")
class ConfinedViewTest {
  private static final String HIDDEN_MARK = "zqx";
  private static final List<String> PEOPLE =
      List.of("Mira Holt", "Omar Diaz", "Ines Varga", "Tomas Reyes");
  private static final List<String> TEAMS = List.of("Team Fern", "Team Moss", "Harbour Works");

  /**
   * Namesakes and near misses of the visible names, so that they would sway aliases and spelling.
   */
  private static final List<String> HIDDEN_NAMES =
      List.of("Zqxavier Holt", "Omar Zqxdiaz", "Team Zqxfern");

  private static final List<String> VERBS = List.of("leads", "founded", "owns", "joined");
  private static final List<String> QUESTIONS =
      List.of(
          "Who leads Team Fern?",
          "Who founded the team that Holt joined?",
          "What does Zqxavier Holt own?",
          "Who is Zqxaviar?",
          "List who joined Team Moss",
          "Who leads the team that Omar Diaz founded?",
          "When does the car park close?",
          "Wann ist die Übernahme geplant?");
  private static final Set<String> VARYING =
      Set.of(
          "tookMs",
          "usage",
          "tokensThisMonth",
          "updatedAt",
          "createdAt",
          "created",
          "created_at",
          "at",
          "expiresAt",
          "token",
          "requestId");

  /** One server quotes, and the other has a chat model. */
  @AutoClose private static final FakeOpenAi MODEL = new FakeOpenAi();

  @AutoClose private static TestServer quoting;
  @AutoClose private static TestServer writing;

  private Random random = new Random(0);
  private Client whole;
  private Client twin;
  private boolean byPrefix;
  private boolean byFilter;
  private final List<String> visibleIds = new ArrayList<>();
  private final List<String> hiddenIds = new ArrayList<>();
  private final List<String> hiddenJobs = new ArrayList<>();

  @BeforeAll
  static void start(@TempDir Path data) {
    quoting = new TestServer(data.resolve("a"), MODEL.settings("HOPLINE_EMBEDDING_MODEL", "small"));
    writing =
        new TestServer(
            data.resolve("b"),
            MODEL.settings(
                "HOPLINE_EMBEDDING_MODEL", "small",
                "HOPLINE_CHAT_MODEL", "chat",
                "HOPLINE_DATABASE_URL", TestPostgres.shared().newDatabase()));
    MODEL.answer =
        request ->
            request.path("stream").asBoolean()
                ? FakeOpenAi.streams("So ", "[1].")
                : FakeOpenAi.says("So [1].");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void noRouteAndNoPromptTellsAConfinedCallerOfAnotherDocument(int seed) {
    random = new Random(seed);
    byPrefix = seed % 3 != 0;
    byFilter = seed % 3 != 1;
    TestServer server = seed % 2 == 0 ? quoting : writing;
    whole = server.admin().newTenant("extraction", false, "requestsPerSecond", 100_000);
    twin = server.admin().newTenant("extraction", false, "requestsPerSecond", 100_000);
    liveThroughAHistory();
    Object[] scope = {
      "prefix", byPrefix ? "open/" : null, "filter", byFilter ? json("groups", "staff") : null
    };
    boolean withToken = seed % 4 == 3;
    Client confined = withToken ? whole.withToken(scope) : whole.withConfinedKey("write", scope);
    Client plain = withToken ? twin.withToken() : twin.withNewKey("write");
    List<String> hiddenBefore = hiddenDocuments();
    JsonNode tenantInfo = confined.get("").ok();
    assertThat(tenantInfo.has("tokensThisMonth")).isFalse();
    assertThat(tenantInfo.at("/usage/embeddingTokens").asLong()).isZero();

    for (Route route : readsFirst(server.routes())) {
      if (route.narrows()) {
        for (Function<Client, Reply> request : requestsFor(route)) {
          if (route.method().equals("GET") || route.path().endsWith("/query")) {
            // Whatever is cached now holds the hidden documents.
            Reply unused = request.apply(whole);
          }
          assertThat(observe(confined, request))
              .as(route.method() + " " + route.path())
              .isEqualTo(observe(plain, request));
        }
      } else if (route.access() != Route.Access.OPEN) {
        String path =
            route.path().replace("{tenant}", whole.tenant()).replaceAll("[{<]\\w+[}>]", "x");
        confined.send(route.method(), path, "{}").problem(403);
      }
    }
    assertThat(hiddenDocuments()).isNotEmpty().isEqualTo(hiddenBefore);
  }

  private static List<Route> readsFirst(List<Route> routes) {
    return routes.stream()
        .sorted(
            Comparator.comparing((Route route) -> route.access() == Route.Access.WRITE)
                .thenComparing(route -> route.method().equals("DELETE")))
        .toList();
  }

  private List<String> hiddenDocuments() {
    return hiddenIds.stream()
        .map(id -> whole.get("documents/" + id + "?include=chunks").ok().toString())
        .toList();
  }

  /** The reply and the prompts that it took, without what differs between any two tenants. */
  private static String observe(Client client, Function<Client, Reply> request) {
    MODEL.chatRequests.clear();
    Reply reply = request.apply(client);
    List<String> prompts = MODEL.chatRequests.stream().map(FakeOpenAi::prompt).sorted().toList();
    String body =
        reply
            .body()
            .lines()
            .filter(line -> !line.startsWith(":") && !line.isEmpty())
            .map(ConfinedViewTest::steady)
            .collect(Collectors.joining("\n"));
    return (reply.status() + " " + body + prompts)
        .replace(client.tenant(), "TENANT")
        .replaceAll("(job_|chatcmpl-|resp_|msg_)[0-9a-f]+", "ID");
  }

  private static String steady(String line) {
    String json = line.replaceFirst("^data: ", "");
    if (!json.matches("\\{\".*}")) {
      return line;
    }
    JsonNode node = Client.parse(json);
    VARYING.forEach(
        field -> node.findParents(field).forEach(parent -> ((ObjectNode) parent).remove(field)));
    for (JsonNode item : node.has("changes") ? node.path("changes") : node.path("items")) {
      // Changes are numbered across all tenants.
      if (item.has("kind") && item.path("id").isNumber()) {
        ((ObjectNode) item).remove("id");
      }
    }
    if (node.at("/items/0/kind").isTextual() && node.has("nextCursor")) {
      ((ObjectNode) node).put("nextCursor", "more");
    }
    return ((ObjectNode) node).without("confined").toString();
  }

  private void liveThroughAHistory() {
    for (int batch = 0; batch < 3; batch++) {
      List<ObjectNode> documents = new ArrayList<>();
      for (int number = 6 * batch; number < 6 * batch + 6; number++) {
        boolean visible = number % 2 == 0 || random.nextInt(4) == 0;
        documents.add(document(newId(number, visible), visible));
      }
      ingest(documents);
    }
    hiddenJobs.add(whole.ingest(document(pick(hiddenIds), false)).path("id").asText());
    for (int step = 0; step < 10; step++) {
      boolean visible = random.nextBoolean();
      change(
          step, visible ? visibleIds : hiddenIds, visible ? List.of(whole, twin) : List.of(whole));
    }
    whole.put("sources/cms", json("type", "webhook")).expect(201);
  }

  private String newId(int number, boolean visible) {
    boolean outsidePrefix = !visible && byPrefix && (!byFilter || random.nextBoolean());
    String id =
        (outsidePrefix ? "shut/" : "open/") + (visible ? "page" : HIDDEN_MARK) + number + ".md";
    (visible ? visibleIds : hiddenIds).add(id);
    return id;
  }

  private void ingest(List<ObjectNode> documents) {
    whole.ingest(documents);
    List<ObjectNode> visible =
        documents.stream().filter(one -> visibleIds.contains(one.path("id").asText())).toList();
    if (!visible.isEmpty()) {
      twin.ingest(visible);
    }
  }

  private void change(int step, List<String> ids, List<Client> tenants) {
    String id = pick(ids);
    switch (step % 5) {
      case 0 -> {
        ids.remove(id);
        tenants.forEach(tenant -> tenant.delete("documents/" + id).ok());
      }
      case 1 -> {
        ids.set(ids.indexOf(id), id + "x");
        tenants.forEach(
            tenant -> tenant.post("moves?wait=true", json("from", id, "to", id + "x")).ok());
      }
      case 2 ->
          tenants.forEach(
              tenant ->
                  tenant
                      .patch("documents/" + id + "?wait=true", json("metadata", json("year", step)))
                      .ok());
      default ->
          ingest(
              List.of(
                  document(id, visibleIds.contains(id)),
                  document(
                      hiddenIds.get(0).equals(id) ? hiddenIds.get(1) : hiddenIds.get(0), false)));
    }
  }

  private ObjectNode document(String id, boolean visible) {
    List<String> groups =
        visible || id.startsWith("shut/") ? List.of("staff", "board") : List.of("board");
    ObjectNode metadata = json("groups", groups, "year", random.nextInt(3));
    if (random.nextInt(4) == 0) {
      String greeting = visible ? "Dear all" : "Dear Zqx";
      return doc(
          id,
          greeting
              + ",\n\nThe car park behind the workshop closes at six on Friday, and opens again on Monday morning for everyone who has a badge.",
          "metadata",
          metadata);
    }
    List<String> names =
        Stream.of(PEOPLE, TEAMS, visible ? List.<String>of() : HIDDEN_NAMES)
            .flatMap(List::stream)
            .toList();
    String subject = pick(names);
    StringBuilder text = new StringBuilder("# " + subject + "\n");
    for (int section = random.nextInt(3); section >= 0; section--) {
      text.append("\n## Part ").append(section).append("\n\n");
      for (int sentence = 0; sentence < 3; sentence++) {
        text.append(String.join(" ", pick(names), pick(VERBS), pick(names))).append(". ");
      }
      text.append("Holt wrote [a note](page").append(random.nextInt(18)).append(".md).\n");
    }
    if (visible) {
      return doc(id, text.toString(), "metadata", metadata);
    }
    text.append(
        "\n## Zqxplan\n\nDie Übernahme ist für den Herbst geplant, und sie wird von der Leitung nicht mit den anderen besprochen.");
    ObjectNode entity =
        json(
            "name",
            pick(PEOPLE),
            "type",
            "Zqxtype",
            "aliases",
            List.of("Zqxalias"),
            "description",
            "Zqx heir");
    return doc(id, text.toString(), "metadata", metadata, "entities", List.of(entity));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<Function<Client, Reply>> requestsFor(Route route) {
    String path = route.path().replace(Route.TENANT + "/", "").replace(Route.TENANT, "");
    List<String> ids = List.of(pick(visibleIds), pick(hiddenIds), "open/none.md");
    List<String> names =
        List.of("Mira Holt", "Holt", "Team Fern", "Zqxalias", "Zqxavier Holt", "Zqxavier Hol");
    List<String> narrowings =
        List.of(
            "", "prefix=shut/", "prefix=open/page1", "filter=" + encode("{\"groups\": \"board\"}"));
    ObjectNode staff = json("groups", List.of("staff"));
    return switch (route.method() + " " + path) {
      case "GET ", "GET /v1/me", "GET /v1/models" -> List.of(client -> client.get(path));
      case "GET /v1/models/{model}" ->
          List.of(client -> client.get("/v1/models/" + client.tenant()));
      case "POST tokens" -> List.of(client -> client.post(path, json()));
      case "GET documents", "GET graph/stats", "GET graph/communities", "GET graph/facts" ->
          forEach(
              with(narrowings, path.endsWith("stats") ? "" : "limit=2"),
              (client, query) -> client.get(path + "?" + query));
      case "GET documents/<id>" ->
          forEach(ids, (client, id) -> client.get("documents/" + id + "?include=chunks"));
      case "GET jobs" ->
          forEach(List.of("", "limit=2"), (client, query) -> client.get("jobs?" + query));
      case "GET jobs/{job}" ->
          with(onHiddenJobs(route, path), client -> client.get("jobs/" + firstJobOf(client)));
      case "POST jobs/{job}/retry", "DELETE jobs/{job}" -> onHiddenJobs(route, path);
      case "GET changes" ->
          forEach(
              List.of("", "prefix=shut/", "kind=deleted", "order=newest&limit=3"),
              (client, query) -> client.get("changes?" + query));
      case "GET digest" ->
          forEach(
              List.of("", "prefix=shut/", "focus=zqx"),
              (client, query) -> client.get("digest?" + query));
      case "GET graph/entities" ->
          forEach(
              with(narrowings, "q=zqx", "q=holt", "type=Zqxtype"),
              (client, query) -> client.get(path + "?" + query));
      case "GET graph/neighbors" ->
          forEach(names, (client, name) -> client.get(path + "?depth=2&entity=" + encode(name)));
      case "GET graph/mentions" ->
          forEach(names, (client, name) -> client.get(path + "?limit=3&entity=" + encode(name)));
      case "GET graph/path" ->
          forEach(
              names, (client, name) -> client.get(path + "?from=Omar%20Diaz&to=" + encode(name)));
      case "GET graph/export" ->
          forEach(
              List.of("json", "graphml", "cypher"),
              (client, format) -> client.get(path + "?format=" + format));
      case "POST search" ->
          forEach(
              questions(
                  json("explain", true),
                  json("mode", "hybrid"),
                  json("mode", "vector"),
                  json("mode", "keyword"),
                  json("prefix", "shut/")),
              (client, body) -> client.post(path, body));
      case "POST context" -> forEach(questions(json()), (client, body) -> client.post(path, body));
      case "POST query" ->
          forEach(
              questions(
                  json(),
                  json("stream", true),
                  json("scope", "global"),
                  json("history", List.of(json("role", "user", "content", "Who is Holt?")))),
              (client, body) -> client.post(path, body));
      case "POST /v1/chat/completions" ->
          forEach(
              QUESTIONS,
              (client, question) ->
                  client.post(
                      path,
                      json(
                          "model",
                          client.tenant(),
                          "stream",
                          question.startsWith("Who"),
                          "messages",
                          List.of(json("role", "user", "content", question)))));
      case "POST /v1/responses" ->
          forEach(
              QUESTIONS,
              (client, question) ->
                  client.post(
                      path,
                      json(
                          "model",
                          client.tenant(),
                          "stream",
                          question.startsWith("Who"),
                          "input",
                          question)));
      case "POST mcp" ->
          forEach(toolCalls(ids, names), (client, message) -> client.post(path, message));
      case "PUT documents/<id>" ->
          List.of(
              client ->
                  client.send(
                      "PUT",
                      "documents/open/put.md?wait=true&metadata=" + encode(staff.toString()),
                      "text/markdown",
                      "Put.".getBytes(UTF_8)));
      case "POST documents" ->
          List.of(
              client ->
                  client.post(
                      "documents?wait=true",
                      json("documents", List.of(doc("open/new.md", "New.", "metadata", staff)))));
      case "POST graph/import" ->
          List.of(
              client ->
                  client.post(
                      path
                          + "?wait=true&documentId=open/graph&metadata="
                          + encode(staff.toString()),
                      json("entities", List.of(json("name", "Kit")))));
      case "POST origins" ->
          forEach(
              List.of("here", "there"),
              (client, origin) ->
                  client.post(path, json("origins", json(ids.get(0), origin, ids.get(1), origin))));
      case "PATCH documents/<id>" ->
          forEach(
              ids,
              (client, id) ->
                  client.patch("documents/" + id + "?wait=true", json("title", "Changed")));
      case "PATCH documents" ->
          forEach(
              narrowings,
              (client, query) ->
                  client.patch(
                      "documents?wait=true&" + query, json("metadata", json("seen", true))));
      case "POST moves" ->
          with(
              forEach(
                  ids,
                  (client, id) ->
                      client.post("moves?wait=true", json("from", id, "to", "open/moved.md"))),
              client ->
                  client.post(
                      "moves?wait=true",
                      json("from", "open/zq", "to", "open/taken/", "prefix", true)));
      case "DELETE documents" ->
          forEach(
              List.of(
                  "dryRun=true&prefix=open/",
                  "prefix=shut/",
                  "prefix=open/z",
                  "dryRun=true&" + narrowings.get(3),
                  "filter=" + encode("{\"year\": 1}")),
              (client, query) -> client.delete("documents?" + query));
      case "DELETE documents/<id>" ->
          forEach(ids, (client, id) -> client.delete("documents/" + id));
      default ->
          throw new AssertionError(
              "Add requests that would show a leak through " + route.method() + " " + path);
    };
  }

  private List<Function<Client, Reply>> onHiddenJobs(Route route, String path) {
    return forEach(
        hiddenJobs, (client, job) -> client.send(route.method(), path.replace("{job}", job), ""));
  }

  private static String firstJobOf(Client client) {
    List<String> jobs = each(client.get("jobs").ok().path("items"), "id");
    return jobs.get(jobs.size() - 1);
  }

  private static List<ObjectNode> questions(ObjectNode... options) {
    return Stream.of(options)
        .flatMap(
            option -> QUESTIONS.stream().map(question -> option.deepCopy().put("query", question)))
        .toList();
  }

  /** Fails for a tool that it has no arguments for. */
  private List<ObjectNode> toolCalls(List<String> ids, List<String> names) {
    Map<String, List<ObjectNode>> arguments =
        Map.of(
            "search", questions(json()),
            "ask", questions(json()),
            "read_document", ids.stream().map(id -> json("id", id)).toList(),
            "neighbors", names.stream().map(name -> json("entity", name)).toList(),
            "mentions", names.stream().map(name -> json("entity", name)).toList(),
            "path", names.stream().map(name -> json("from", "Omar Diaz", "to", name)).toList());
    JsonNode tools = twin.post("mcp", message("tools/list", json())).ok().at("/result/tools");
    assertThat(each(tools, "name")).containsExactlyInAnyOrderElementsOf(arguments.keySet());
    return new TreeMap<>(arguments)
        .entrySet().stream()
            .flatMap(
                tool ->
                    tool.getValue().stream()
                        .map(
                            given ->
                                message(
                                    "tools/call", json("name", tool.getKey(), "arguments", given))))
            .toList();
  }

  private static ObjectNode message(String method, ObjectNode parameters) {
    return json("jsonrpc", "2.0", "id", 1, "method", method, "params", parameters);
  }

  private static <T> List<Function<Client, Reply>> forEach(
      List<T> inputs, BiFunction<Client, T, Reply> request) {
    return inputs.stream()
        .<Function<Client, Reply>>map(input -> client -> request.apply(client, input))
        .toList();
  }

  @SafeVarargs
  private static <T> List<T> with(List<T> first, T... more) {
    List<T> all = new ArrayList<>(first);
    for (T element : more) {
      all.add(element);
    }
    return all;
  }
}
