package dev.hopline.ingest;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeHub;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.FakePinecone;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import dev.hopline.testing.TinyModel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tenant's change of embedder, as its users see it. */
@Tag("slow")
class EmbedderChangeTest {
  private static final List<JsonNode> PETS = List.of(doc("c", "cats purr"), doc("d", "dogs bark"));

  private final FakeOpenAi model = new FakeOpenAi();
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  @TempDir Path data;
  @TempDir Path folder;

  @AfterEach
  void stop() {
    released.complete(true);
    model.close();
  }

  private void store(Map<String, String> settings, List<? extends JsonNode> documents) {
    try (TestServer server = new TestServer(data, settings)) {
      server.admin().ingest(documents);
    }
  }

  private Map<String, String> atServer(String name) {
    return model.settings("HOPLINE_EMBEDDING_MODEL", name);
  }

  private Map<String, String> tiny(String name, String... words) {
    return Map.of(
        "HOPLINE_EMBEDDING_MODEL", TinyModel.embedder(words).saveIn(folder.resolve(name)));
  }

  /** The matching requests get no reply until the test releases them. */
  private void hold(Predicate<JsonNode> request) {
    model.embed =
        body -> {
          if (request.test(body)) {
            released.join();
          }
          return model.embeddings(body);
        };
  }

  private void awaitRequestFor(String text) {
    await().until(() -> model.embeddingRequests.toString().contains(text));
  }

  private static String nearest(Client tenant, String question) {
    JsonNode found = tenant.search(question, "mode", "vector");
    assertThat(found.path("warnings")).isEmpty();
    return found.at("/hits/0/documentId").asText();
  }

  private static String embedderOf(Client tenant) {
    return tenant.get("").ok().at("/embedder/name").asText();
  }

  private static String startChange(Client tenant) {
    return tenant.post("reindex", "").expect(202).json().path("id").asText();
  }

  private static void change(Client tenant) {
    assertThat(tenant.post("reindex?wait=true", "").ok().path("status").asText())
        .isEqualTo("succeeded");
  }

  @Test
  void untilTheNewVectorsAreCompleteTheOldOnesServeSearchesAndWrites() {
    store(Map.of(), PETS);
    hold(request -> request.toString().contains("cats purr"));
    try (TestServer server = new TestServer(data, atServer("new"))) {
      Client tenant = server.admin();
      // Only the built-in model knows what a kitten is.
      assertThat(nearest(tenant, "kitten")).isEqualTo("c");
      tenant.ingest(doc("b", "birds sing"));
      assertThat(model.embeddingRequests).isEmpty();
      assertThat(tenant.get("").ok().path("embedderChange"))
          .isEqualTo(json("to", "new", "embeddedChunks", 0));

      String job = startChange(tenant);
      awaitRequestFor("cats purr");
      tenant.ingest(doc("h", "horses neigh"), doc("d", "wolves howl"));
      tenant.delete("documents/b").ok();
      assertThat(nearest(tenant, "pony")).isEqualTo("h");
      assertThat(startChange(tenant)).isEqualTo(job);
      assertThat(tenant.get("").ok().path("embedderChange"))
          .isEqualTo(json("to", "new", "job", job, "embeddedChunks", 2));

      released.complete(true);
      assertThat(tenant.awaitJob(job).path("status").asText()).isEqualTo("succeeded");
      assertThat(embedderOf(tenant)).isEqualTo("new");
      assertThat(tenant.get("").ok().has("embedderChange")).isFalse();
      assertThat(tenant.documentIds()).containsExactly("c", "d", "h");
      assertThat(nearest(tenant, "wolves")).isEqualTo("d");
      assertThat(model.embeddedTexts()).contains("wolves").containsOnlyOnce("horses neigh");
    }
  }

  @Test
  void anUploadSurvivesTheNewModelsFailureAndTheChangeComesBackForIt() {
    store(tiny("old", "cats", "dogs"), PETS);
    try (TestServer server = new TestServer(data, atServer("new"))) {
      Client tenant = server.admin();
      hold(request -> request.toString().contains("cats purr"));
      String job = startChange(tenant);
      awaitRequestFor("cats purr");
      model.embed = request -> FakeOpenAi.error(401, "The key has expired.");
      tenant.ingest(doc("h", "horses neigh"));

      model.embed = model::embeddings;
      released.complete(true);
      assertThat(each(tenant.awaitJob(job).path("results"), "documentId"))
          .containsExactly("c", "d", "h");
      assertThat(nearest(tenant, "horses")).isEqualTo("h");
    }
  }

  @Test
  void anUploadThatTheSwitchOvertakesIsEmbeddedAgain() {
    store(atServer("old"), PETS);
    Map<String, String> settings = new HashMap<>(tiny("new", "cats", "dogs", "horses"));
    settings.put("HOPLINE_PREVIOUS_EMBEDDING_BASE_URL", model.url());
    settings.put("HOPLINE_PREVIOUS_EMBEDDING_API_KEY", FakeOpenAi.KEY);
    hold(request -> request.toString().contains("horses"));
    try (TestServer server = new TestServer(data, settings)) {
      Client tenant = server.admin();
      assertThat(nearest(tenant, "bark")).isEqualTo("d");
      String upload = tenant.submit(List.of(doc("h", "horses neigh")));
      awaitRequestFor("horses");
      change(tenant);
      released.complete(true);
      assertThat(tenant.awaitJob(upload).path("status").asText()).isEqualTo("succeeded");
      assertThat(nearest(tenant, "horses")).isEqualTo("h");
    }
  }

  @Test
  void aChangeThatIsCutShortGoesOnAtTheNextStartAndPaysOnlyForTheRest() {
    store(tiny("old", "note"), Samples.notes("n", 70));
    hold(request -> request.toString().contains("Note 9 "));
    String job;
    try (TestServer server = new TestServer(data, atServer("new"))) {
      Client tenant = server.admin();
      job = startChange(tenant);
      await().until(() -> tenant.get("").ok().at("/embedderChange/embeddedChunks").asInt() == 64);
      awaitRequestFor("Note 9 ");
    }
    released.complete(true);
    model.embeddingRequests.clear();
    try (TestServer server = new TestServer(data, atServer("new"))) {
      assertThat(server.admin().awaitJob(job).path("status").asText()).isEqualTo("succeeded");
      assertThat(model.embeddedTexts()).filteredOn(text -> text.contains("Note")).hasSize(6);
      assertThat(embedderOf(server.admin())).isEqualTo("new");
    }
  }

  @Test
  void aCancelledChangeLeavesTheTenantAsItWas() {
    store(tiny("old", "cats", "dogs"), PETS);
    hold(request -> request.toString().contains("cats purr"));
    try (TestServer server = new TestServer(data, atServer("new"))) {
      Client tenant = server.admin();
      String job = startChange(tenant);
      awaitRequestFor("cats purr");
      tenant.delete("jobs/" + job).ok();
      released.complete(true);
      await().until(() -> tenant.get("jobs/" + job).ok().at("/usage/embeddedTexts").asInt() >= 2);
      assertThat(nearest(tenant, "dogs")).isEqualTo("d");
      assertThat(embedderOf(tenant)).contains("old");
      assertThat(tenant.get("").ok().path("embedderChange").has("job")).isFalse();
      change(tenant);
      assertThat(embedderOf(tenant)).isEqualTo("new");
    }
  }

  @Test
  void anEarlierModelKeepsItsPrefixesAndIsFetchedByANodeThatLacksIt() {
    try (FakeHub hub = new FakeHub(TinyModel.embedder("cats", "dogs"))) {
      store(
          Map.of(
              "HF_ENDPOINT",
              hub.url(),
              "HOPLINE_EMBEDDING_MODEL",
              FakeHub.MODEL,
              "HOPLINE_EMBEDDING_QUERY_PREFIX",
              "dogs; dogs: "),
          PETS);
      Map<String, String> settings =
          Map.of("HF_ENDPOINT", hub.url(), "HOPLINE_MODEL_CACHE", folder.toString());
      try (TestServer server = new TestServer(data, settings)) {
        assertThat(nearest(server.admin(), "cats")).isEqualTo("d");
        change(server.admin());
        assertThat(nearest(server.admin(), "cats")).isEqualTo("c");
      }
    }
  }

  private static void assertOnlyVectorsAreLacking(Client tenant, String reason) {
    JsonNode found = tenant.search("dogs");
    assertThat(found.at("/hits/0/documentId").asText()).isEqualTo("d");
    assertThat(found.at("/warnings/0").asText()).contains("without vector search", reason);
    assertThat(tenant.post("search", json("query", "dogs", "mode", "vector")).problem(409))
        .contains(reason, "reindex");
    assertThat(tenant.post("documents", json("documents", PETS)).problem(409)).contains(reason);
    change(tenant);
    assertThat(nearest(tenant, "dogs")).isEqualTo("d");
  }

  @Test
  void nothingIsSentToAnEarlierModelsServerThatNoSettingNamesForIt() {
    store(atServer("old"), PETS);
    model.received.clear();
    try (TestServer server = new TestServer(data, model.settings())) {
      assertOnlyVectorsAreLacking(server.admin(), "HOPLINE_PREVIOUS_EMBEDDING_BASE_URL");
      assertThat(model.received).isEmpty();
    }
  }

  @Test
  void filesReplacedInPlaceAreNotTakenForTheEarlierModel() {
    store(tiny("model", "cats", "dogs"), PETS);
    try (TestServer server = new TestServer(data, tiny("model", "dogs", "cats"))) {
      assertOnlyVectorsAreLacking(server.admin(), "files have been replaced");
    }
  }

  @Test
  void aServerThatAnswersEveryNameWithItsNewModelIsFoundOut() {
    model.embed =
        request ->
            model.embeddings(
                Client.parse(request.toString().replaceAll("purr|bark|cats|dogs", "$0x")));
    store(atServer("old"), PETS);
    model.embed = model::embeddings;
    try (TestServer server = new TestServer(data, atServer("new"))) {
      assertOnlyVectorsAreLacking(server.admin(), "other vectors");
    }
  }

  @Test
  void oneServerCanServeBothModels() {
    store(atServer("old"), PETS);
    try (TestServer server = new TestServer(data, atServer("new"))) {
      assertThat(nearest(server.admin(), "dogs")).isEqualTo("d");
      assertThat(model.embeddingRequests)
          .allMatch(sent -> sent.path("model").asText().equals("old"));
      change(server.admin());
      model.embeddingRequests.clear();
      assertThat(nearest(server.admin(), "dogs")).isEqualTo("d");
      assertThat(model.embeddingRequests)
          .extracting(sent -> sent.path("model").asText())
          .containsExactly("new");
    }
  }

  @Test
  void aModelOfAnotherSizeUnderTheSameNameIsChangedToAsWell() {
    store(atServer("same"), PETS);
    model.dimension = 32;
    try (TestServer server = new TestServer(data, atServer("same"))) {
      change(server.admin());
      assertThat(nearest(server.admin(), "dogs")).isEqualTo("d");
    }
  }

  @Test
  void withANewPineconeIndexTheOldVectorsAreSearchedOnTheNode() {
    store(tiny("old", "cats", "dogs"), PETS);
    try (FakePinecone pinecone = new FakePinecone(model.dimension)) {
      Map<String, String> settings = atServer("new");
      settings.putAll(pinecone.settings());
      try (TestServer server = new TestServer(data, settings)) {
        assertThat(nearest(server.admin(), "dogs")).isEqualTo("d");
        change(server.admin());
        assertThat(pinecone.data.texts("default"))
            .containsExactlyInAnyOrder("cats purr", "dogs bark");
        assertThat(nearest(server.admin(), "purr")).isEqualTo("c");
        assertThat(pinecone.data.refusals).isEmpty();
      }
    }
  }

  @Test
  void aNodeWithTheOldSettingsLeavesTheChangeToTheOthersAndSearchesThroughout() {
    Map<String, String> database =
        Map.of("HOPLINE_DATABASE_URL", TestPostgres.shared().newDatabase());
    Map<String, String> before = new HashMap<>(tiny("old", "cats", "dogs"));
    Map<String, String> after = new HashMap<>(tiny("new", "dogs", "cats", "purr"));
    before.putAll(database);
    after.putAll(database);
    try (TestServer behind = new TestServer(data.resolve("behind"), before)) {
      Client there = behind.admin();
      there.ingest(PETS);
      there.ingest(Samples.notes("n", 600));
      try (TestServer ahead = new TestServer(data.resolve("ahead"), after)) {
        Client here = ahead.admin();
        String job = startChange(here);
        await()
            .until(
                () -> {
                  assertThat(nearest(here, "dogs")).isEqualTo("d");
                  assertThat(nearest(there, "dogs")).isEqualTo("d");
                  // Only the new model knows the word.
                  return nearest(here, "purr").equals("c")
                      && nearest(there, "purr").equals("c")
                      && embedderOf(there).contains("new");
                });
        assertThat(here.awaitJob(job).path("status").asText()).isEqualTo("succeeded");
      }
    }
  }
}
