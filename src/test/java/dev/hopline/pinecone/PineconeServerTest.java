package dev.hopline.pinecone;

import static dev.hopline.testing.Browser.eventually;
import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.encode;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Digests;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.FakePinecone;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.filter.MetadataFilterBuilder;
import dev.langchain4j.store.embedding.pinecone.PineconeEmbeddingStore;
import io.pinecone.clients.Index;
import io.pinecone.configs.PineconeConfig;
import io.pinecone.configs.PineconeConnection;
import io.pinecone.proto.Vector;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole server on Pinecone, as its operator sees it. */
@Tag("slow")
class PineconeServerTest {
  @TempDir Path data;
  private final FakeOpenAi openAi = new FakeOpenAi();
  private final FakePinecone pinecone = new FakePinecone(openAi.dimension);

  @AfterEach
  void stop() {
    pinecone.close();
    openAi.close();
  }

  private Map<String, String> onLucene() {
    return openAi.settings("HOPLINE_EMBEDDING_MODEL", "small");
  }

  private TestServer start(String... more) {
    Map<String, String> settings = onLucene();
    settings.put("PINECONE_VISIBILITY_DELAY", "0");
    settings.putAll(pinecone.settings(more));
    return new TestServer(data, settings);
  }

  private TestServer startByName() {
    return start(
        "PINECONE_HOST", "", "PINECONE_INDEX", FakePinecone.INDEX, "PINECONE_REGION", "eu-west-1");
  }

  private static void eventually(ThrowingRunnable check) {
    await().pollInterval(Duration.ofMillis(50)).atMost(Duration.ofMinutes(1)).untilAsserted(check);
  }

  private static void awaitNoLag(Client client) {
    eventually(() -> assertThat(client.get("").ok().at("/vectorIndex/lag").asInt(-1)).isZero());
  }

  @Test
  void aMissingIndexIsCreatedAndFilledAlsoWhenItHasGoneMissingAgain() {
    for (int run = 1; run <= 2; run++) {
      pinecone.exists = false;
      try (TestServer server = startByName()) {
        server.admin().ingest(doc("a", "Alpha."));
        awaitNoLag(server.admin());
      }
      assertThat(pinecone.createRequests).hasSize(run);
      assertThat(pinecone.data.texts("default")).containsExactly("Alpha.");
    }
    assertThat(pinecone.createRequests.get(0).at("/spec/serverless/region").asText())
        .isEqualTo("eu-west-1");
  }

  @Test
  void aWrongDimensionMetricOrKeyIsRefusedAtStartUp() {
    assertThatThrownBy(() -> start("PINECONE_API_KEY", "pcsk_wrong"))
        .hasMessageContaining("PINECONE_API_KEY")
        .hasMessageNotContaining("pcsk_wrong");
    assertThatThrownBy(() -> start("PINECONE_API_KEY", ""))
        .hasMessage("PINECONE_API_KEY must be set.");
    pinecone.data.metric = "euclidean";
    assertThatThrownBy(this::start).hasMessageContainingAll("euclidean", "cosine");
    assertThatThrownBy(this::startByName).hasMessageContainingAll("euclidean", "cosine");
    pinecone.data.dimension = 1_536;
    assertThatThrownBy(this::start).hasMessageContainingAll("1536", "64");
    assertThatThrownBy(this::startByName).hasMessageContainingAll("1536", "64");
  }

  @Test
  void aKeyAloneTurnsNothingOn() {
    try (TestServer server = start("PINECONE_HOST", "")) {
      server.admin().ingest(doc("a", "Alpha."));
      assertThat(server.admin().found("alpha", "mode", "vector")).containsExactly("a");
      assertThat(server.admin().get("").ok().has("vectorIndex")).isFalse();
    }
    assertThat(pinecone.calls).hasValue(0);
  }

  @Test
  void anOutageLosesNothingAndSearchesSaySo() {
    pinecone.down = true;
    try (TestServer server = start("PINECONE_NAMESPACE_PREFIX", "prod-")) {
      Client client = server.admin();
      client.ingest(Samples.library());
      JsonNode degraded = client.search(Samples.TWO_HOP_QUESTION);
      assertThat(each(degraded.path("hits"), "documentId")).contains("people/marlow.md");
      assertThat(degraded.path("warnings").toString())
          .contains("without vector search", "Pinecone");
      client.post("search", json("query", "salt", "mode", "vector")).problem(502);
      assertThat(client.get("").ok().at("/vectorIndex/lag").asInt()).isEqualTo(8);
      eventually(
          () ->
              assertThat(client.get("").ok().at("/vectorIndex/error").asText())
                  .contains("cannot be reached"));
      eventually(
          () -> assertThat(client.get("/health").body()).contains("degraded", "\"vectorLag\":8"));

      pinecone.down = false;
      eventually(
          () ->
              assertThat(client.get("/health").body())
                  .contains("\"vectorLag\":0")
                  .doesNotContain("failing"));
      eventually(() -> assertThat(client.search("salt").path("warnings")).isEmpty());
      assertThat(pinecone.data.records("prod-default")).hasSize(8);
    }
  }

  @Test
  void onlyTheFirstSearchWaitsForAPineconeThatHangs() {
    try (TestServer server = start("PINECONE_TIMEOUT", "2")) {
      server.admin().ingest(doc("a", "Alpha."));
      awaitNoLag(server.admin());
      pinecone.hanging = true;
      int before = pinecone.calls.get();
      for (int i = 0; i < 20; i++) {
        assertThat(server.admin().search("alpha").path("warnings").toString()).contains("in time");
      }
      assertThat(pinecone.calls.get() - before).isLessThan(10);
    }
  }

  @Test
  void aDeletedTenantsRecordsGoAlsoThroughAnOutageARestartAndASuccessor() {
    try (TestServer server = start()) {
      for (String id : List.of("prompt", "gone", "reborn")) {
        Client client = server.admin().in(id);
        client.put("", json()).expect(201);
        client.ingest(doc("same", "Same."), doc("old", "Old."));
        awaitNoLag(client);
      }
      server.admin().in("prompt").delete("").expect(204);
      assertThat(pinecone.data.namespaces()).containsExactlyInAnyOrder("gone", "reborn");

      pinecone.down = true;
      server.admin().in("gone").delete("").expect(204);
      Client reborn = server.admin().in("reborn");
      reborn.delete("").expect(204);
      reborn.put("", json()).expect(201);
      reborn.ingest(doc("same", "Same."), doc("new", "New."));
    }
    pinecone.down = false;
    try (TestServer server = start()) {
      awaitNoLag(server.admin().in("reborn"));
      assertThat(pinecone.data.texts("reborn")).containsExactlyInAnyOrder("Same.", "New.");
      eventually(() -> assertThat(pinecone.data.namespaces()).containsExactly("reborn"));
    }
  }

  @Test
  void aWaitedReindexRemovesOurStraysAndRestoresWhatIsMissingWithNoEmbeddingCall() {
    try (TestServer server = start()) {
      server.admin().ingest(Samples.notes("n", 120));
      awaitNoLag(server.admin());
      List<Vector> whole = pinecone.data.records("default");
      pinecone.data.remove("default", whole.get(5).getId());
      String stray = whole.get(7).getId().replaceFirst("#.*", "#" + Digests.of("stray"));
      pinecone.data.put("default", whole.get(0).toBuilder().setId(stray).build());
      openAi.embeddingRequests.clear();
      server.admin().post("reindex?wait=true", json()).ok();
      assertThat(pinecone.data.records("default")).isEqualTo(whole);
      assertThat(openAi.embeddingRequests).isEmpty();
    }
  }

  @Test
  void dataMovesBetweenLuceneAndPineconeWithNoEmbeddingCall() {
    try (TestServer server = new TestServer(data, onLucene())) {
      server.admin().ingest(doc("a", "Alpha."), doc("b", "Beta."));
      assertThat(server.admin().found("beta", "mode", "vector")).startsWith("b");
    }
    openAi.embeddingRequests.clear();
    try (TestServer server = start()) {
      awaitNoLag(server.admin());
      assertThat(pinecone.data.texts("default")).containsExactlyInAnyOrder("Alpha.", "Beta.");
      assertThat(openAi.embeddingRequests).isEmpty();
      assertThat(server.admin().found("beta", "mode", "vector")).startsWith("b");
    }
    try (TestServer server = new TestServer(data, onLucene())) {
      server.admin().delete("documents/a").ok();
      server.admin().ingest(doc("c", "Gamma."));
      assertThat(server.admin().found("beta", "mode", "vector")).containsExactly("b", "c");
    }
    try (TestServer server = start()) {
      awaitNoLag(server.admin());
      assertThat(pinecone.data.texts("default")).containsExactlyInAnyOrder("Beta.", "Gamma.");
    }
  }

  @Test
  void aTenantMovesToAWiderEmbedderInANewIndexInRequestsUnderTheLimit() {
    try (TestServer server = new TestServer(data, onLucene())) {
      server.admin().ingest(Samples.notes("n", 200));
    }
    openAi.dimension = 3_072;
    pinecone.data.dimension = 3_072;
    try (TestServer server = start("HOPLINE_EMBEDDING_MODEL", "large")) {
      eventually(
          () ->
              assertThat(server.admin().get("").ok().at("/vectorIndex/error").asText())
                  .contains("reindex"));
      server.admin().post("reindex?wait=true", json()).ok();
      assertThat(pinecone.data.records("default")).hasSize(200);
      assertThat(pinecone.data.refusals).isEmpty();
    }
  }

  @Test
  void theStockLangChain4jStoreReadsATenantsNamespace() throws ReflectiveOperationException {
    try (TestServer server = start()) {
      JsonNode metadata = json("shelf", "open", "text_segment", "mine");
      server.admin().ingest(doc("a", "Alpha.", "metadata", metadata), doc("b", "Beta."));
      awaitNoLag(server.admin());
      assertThat(server.admin().search("alpha").at("/hits/0/metadata")).isEqualTo(metadata);
    }
    PineconeConfig config = new PineconeConfig(FakePinecone.KEY);
    config.setHost(pinecone.host());
    config.setTLSEnabled(false);
    try (PineconeConnection connection = new PineconeConnection(config)) {
      EmbeddingSearchRequest request =
          EmbeddingSearchRequest.builder()
              .queryEmbedding(Embedding.from(openAi.vectorOf("beta")))
              .filter(MetadataFilterBuilder.metadataKey("shelf").isEqualTo("open"))
              .build();
      assertThat(
              stockStore(new Index(config, connection, FakePinecone.INDEX))
                  .search(request)
                  .matches())
          .singleElement()
          .satisfies(
              match -> {
                assertThat(match.embedded().text()).isEqualTo("Alpha.");
                assertThat(match.embedded().metadata().getString("hopline_document_id"))
                    .isEqualTo("a");
              });
    }
  }

  /** Its constructor always calls the public service, so it is skipped. */
  private static PineconeEmbeddingStore stockStore(Index index)
      throws ReflectiveOperationException {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Object store =
        unsafe
            .getMethod("allocateInstance", Class.class)
            .invoke(field(unsafe, "theUnsafe").get(null), PineconeEmbeddingStore.class);
    field(store.getClass(), "index").set(store, index);
    field(store.getClass(), "nameSpace").set(store, "default");
    field(store.getClass(), "metadataTextKey")
        .set(store, field(store.getClass(), "DEFAULT_METADATA_TEXT_KEY").get(null));
    return (PineconeEmbeddingStore) store;
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  @Test
  void aPrefixDeleteRemoves2500VectorsUnderItAndNoneBesideIt() {
    try (TestServer server = start()) {
      Client client = server.admin();
      for (int batch = 0; batch < 5; batch++) {
        client.ingest(Samples.notes("a/" + batch + "/", 500));
      }
      JsonNode metadata = json("tenant", "other", "text_segment", "mine");
      client.ingest(doc("ab/kept", "Kept.", "metadata", metadata));
      awaitNoLag(client);
      assertThat(pinecone.data.records("default")).hasSize(2_501);

      assertThat(client.delete("documents?prefix=a/").ok().path("deleted").asInt())
          .isEqualTo(2_500);

      awaitNoLag(client);
      assertThat(pinecone.data.texts("default")).containsExactly("Kept.");
      assertThat(client.search("kept", "mode", "vector", "filter", metadata).at("/hits/0/metadata"))
          .isEqualTo(metadata);
    }
  }

  @Test
  void aChangeOfGroupsHoldsAtOnceWhilePineconeLagsAndReachesItWithAMove() {
    try (TestServer server = start()) {
      Client admin = server.admin();
      admin.ingest(
          doc("a", "The merger is in May.", "metadata", json("groups", List.of("staff"))),
          doc("b", "Lunch is at noon.", "metadata", json("groups", List.of("staff", "board"))));
      awaitNoLag(admin);
      pinecone.data.visibilityDelay = Duration.ofHours(1);
      admin.patch("documents/a?wait=true", json("metadata", json("groups", List.of("board")))).ok();

      assertThat(
              admin.withToken("filter", json("groups", "staff")).found("merger", "mode", "vector"))
          .containsExactly("b");
      assertThat(
              admin.withToken("filter", json("groups", "board")).found("merger", "mode", "vector"))
          .containsExactly("a", "b");

      admin.post("moves?wait=true", json("from", "a", "to", "c")).ok();
      awaitNoLag(admin);
      assertThat(pinecone.data.records("default"))
          .map(record -> record.getMetadata().getFieldsMap())
          .map(
              fields ->
                  fields.get(Records.DOCUMENT_ID).getStringValue()
                      + " "
                      + fields.get("groups").getListValue().getValues(0).getStringValue())
          .containsExactlyInAnyOrder("b staff", "c board");
    }
  }

  @Test
  void aRangeOfDatesIsSentToPineconeAndAlsoFindsRecordsThatHaveOnlyTheString() {
    JsonNode march = json("at", json("$gte", "2024-03-01", "$lte", "2024-03-31"));
    try (TestServer server = start()) {
      Client admin = server.admin();
      admin.ingest(
          doc("early", "Tide.", "metadata", json("at", "2024-02-29T23:59:59Z")),
          doc("in", "Tide table.", "metadata", json("at", "2024-03-31T18:00")),
          doc("listed", "Tide table of ports.", "metadata", json("at", List.of("2024-03-05"))),
          doc("none", "Tide."));
      awaitNoLag(admin);
      assertThat(admin.found("tide", "mode", "vector", "topK", 1, "filter", march))
          .containsExactly("in");

      String millis = Records.timeFieldOf("at");
      List<Vector> dated =
          pinecone.data.records("default").stream()
              .filter(record -> record.getMetadata().containsFields(millis))
              .toList();
      assertThat(dated).hasSize(2);
      for (Vector record : dated) {
        pinecone.data.put(
            "default",
            record.toBuilder()
                .setMetadata(record.getMetadata().toBuilder().removeFields(millis))
                .build());
      }
      assertThat(admin.found("tide", "mode", "vector", "topK", 1, "filter", march))
          .containsExactly("in");
      assertThat(admin.found("tide", "mode", "vector", "filter", march))
          .containsExactly("in", "listed");
      assertThat(
              each(
                  admin.get("documents?filter=" + encode(march.toString())).ok().path("items"),
                  "id"))
          .containsExactly("in", "listed");
      assertThat(pinecone.data.refusals).isEmpty();
    }
  }
}
