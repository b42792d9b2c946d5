package dev.hopline.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.client.model.Answer;
import dev.hopline.client.model.Change;
import dev.hopline.client.model.Community;
import dev.hopline.client.model.ContextReply;
import dev.hopline.client.model.Digest;
import dev.hopline.client.model.Document;
import dev.hopline.client.model.Entity;
import dev.hopline.client.model.Fact;
import dev.hopline.client.model.GraphStats;
import dev.hopline.client.model.Hit;
import dev.hopline.client.model.Job;
import dev.hopline.client.model.Key;
import dev.hopline.client.model.Mention;
import dev.hopline.client.model.Merge;
import dev.hopline.client.model.Neighbors;
import dev.hopline.client.model.SearchReply;
import dev.hopline.client.model.Source;
import dev.hopline.client.model.Tenant;
import dev.hopline.client.model.Token;
import dev.hopline.testing.ApiDescription;
import dev.hopline.testing.Client;
import dev.hopline.testing.TestServer;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The typed client against a real server. */
class HoplineClientTest {
  private static final NewDocument TALLY =
      NewDocument.of("services/tally", "Tally sends invoices. Tally is owned by Team Fern.")
          .title("Tally")
          .url("https://wiki.test/tally")
          .metadata(Map.of("team", "fern", "since", LocalDate.of(2024, 3, 5)));
  private static final NewDocument FERN =
      NewDocument.of("teams/fern", "Mira Holt leads Team Fern.")
          .title("Team Fern")
          .entity("Mira Holt", "Person", "Mira")
          .fact("Mira Holt", "leads", "Team Fern");

  private final Client admin = TestServer.shared().admin();
  private final HoplineClient hopline = HoplineClient.create(admin.url() + "/", admin.key());
  private final TenantClient tenant = hopline.tenants().create(admin.newTenant().tenant());

  @AfterEach
  void close() {
    hopline.close();
  }

  private List<String> ids(Scope scope) {
    return tenant.documents().list(scope).map(Document::id).toList();
  }

  @Test
  void aStoredDocumentIsFoundCitedAndDeleted() {
    assertThat(tenant.documents().put(TALLY, FERN).results())
        .extracting(Job.Result::status)
        .containsOnly(Job.Outcome.INDEXED);
    Question question =
        Question.of("What sends invoices?")
            .maxTokens(500)
            .minAnswerConfidence(0)
            .explain(true)
            .after("Hello?", "Hello.");

    Hit hit = tenant.search(question.mode(Question.Mode.HYBRID)).hits().get(0);
    assertThat(hit.metadata()).containsEntry("since", "2024-03-05");
    assertThat(hit.why()).isNotEmpty();
    assertThat(hit.alsoIn()).isEmpty();
    assertThat(tenant.context(question).context()).contains("Tally sends invoices.");
    Answer answer = tenant.ask(question);
    assertThat(answer.answeredBy()).isEqualTo(Answer.Author.QUOTES);
    assertThat(answer.citations().get(0).url()).isEqualTo("https://wiki.test/tally");

    StringBuilder streamed = new StringBuilder();
    assertThat(tenant.ask(question, streamed::append).citations()).isEqualTo(answer.citations());
    assertThat(streamed).hasToString(answer.answer());

    assertThat(tenant.documents().countToDelete(Scope.prefix("teams/"))).isEqualTo(1);
    assertThat(tenant.documents().deleteByPrefix("services/")).isEqualTo(1);
    assertThat(ids(Scope.ALL)).containsExactly("teams/fern");
    assertThat(tenant.documents().changes(Instant.EPOCH, "services/").map(Change::kind))
        .containsExactly(Change.Kind.ADDED, Change.Kind.DELETED);
    assertThat(tenant.jobs().list()).hasSize(1);
    assertThat(tenant.info().documents()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"..", "a/../b c+d", "quote\"s; x=\\y?#%2F&.md", "übung/日本語🙂.txt"})
  void anyIdSurvivesEveryKindOfWrite(String id) {
    Documents documents = tenant.documents();
    NewFile file = NewFile.of(id, "Some text.".getBytes(UTF_8));
    documents.putFiles(List.of(file), Map.of("from", "größe & \"more\""));
    assertThat(documents.get(id).metadata()).containsEntry("from", "größe & \"more\"");

    documents.put(file, DocumentFields.NONE.title("A & B").metadata(Map.of("draft", true)));
    documents.patch(id, DocumentFields.NONE.metadata(Collections.singletonMap("draft", null)));
    documents.move(id, id + "2");
    Document moved = documents.getWithChunks(id + "2");
    assertThat(moved.title()).isEqualTo("A & B");
    assertThat(moved.metadata()).isEmpty();
    assertThat(moved.chunkList()).hasSize(1);
    documents.delete(id + "2");
    assertThat(ids(Scope.ALL)).isEmpty();
  }

  @Test
  void filtersMeanWhatTheyReadAs() {
    tenant.documents().put(TALLY, FERN);
    Filter recent = Filter.gte("since", LocalDate.of(2024, 3, 1));

    assertThat(ids(Scope.filter(recent.and(Filter.lt("since", Instant.now())))))
        .containsExactly("services/tally");
    assertThat(ids(Scope.filter(Filter.missing("team").or(recent)))).hasSize(2);
    assertThat(ids(Scope.filter(Filter.missing("team").or(recent).and(Filter.exists("team")))))
        .containsExactly("services/tally");
    assertThat(ids(Scope.filter(Filter.in("team", List.of())))).isEmpty();
    assertThat(ids(Scope.prefix("teams/").and(recent))).isEmpty();
    Filter longChain =
        IntStream.range(0, 50).mapToObj(i -> Filter.eq("team", "t" + i)).reduce(recent, Filter::or);
    assertThat(ids(Scope.filter(longChain))).containsExactly("services/tally");
    assertThat(
            tenant
                .search(Question.of("Fern").filter(Filter.ne("team", "fern")).filter(recent))
                .hits())
        .isEmpty();
  }

  @Test
  void keysAndTokensSeeOnlyTheirScopeAndNeverPrintTheirSecret() {
    tenant.documents().put(TALLY, FERN);
    Key key =
        tenant.keys().create(NewKey.read().name("chat").confinedTo(Scope.prefix("services/")));
    Token token = tenant.createToken(Scope.prefix("teams/"), Duration.ofMinutes(5));

    assertThat(tenant.withKey(key.key()).search("Fern").hits())
        .extracting(Hit::documentId)
        .containsExactly("services/tally");
    assertThat(tenant.withKey(token.token()).search("Fern").hits())
        .extracting(Hit::documentId)
        .containsExactly("teams/fern");
    assertThat(key + " " + token).doesNotContain(key.key(), token.token());
    assertThatThrownBy(() -> tenant.withKey(key.key()).documents().delete("services/tally"))
        .isInstanceOf(ApiException.Forbidden.class);

    tenant.keys().revoke(key.id());
    assertThat(tenant.keys().list()).isEmpty();
    assertThatThrownBy(() -> tenant.withKey(key.key()).search("Fern"))
        .isInstanceOf(ApiException.Unauthorized.class);
    assertThatThrownBy(() -> tenant.withKey("secret\nvalue")).hasMessageNotContaining("secret");
  }

  @Test
  void theGraphIsQueriedCorrectedExportedAndImported() {
    tenant.documents().put(TALLY, FERN);
    Graph graph = tenant.graph();

    assertThat(graph.facts(null, "leads", null).map(Fact::subject)).containsExactly("Mira Holt");
    assertThat(graph.path("Mira", "Tally").facts()).hasSize(2);
    assertThat(graph.neighbors("Team Fern").facts()).hasSize(2);
    assertThat(graph.within(Scope.prefix("teams/")).stats().facts()).isEqualTo(1);
    assertThat(graph.mentions("Team Fern").map(Mention::documentId)).contains("services/tally");
    assertThat(graph.entities("mira").map(Entity::type)).containsExactly("Person");
    assertThat(graph.communities()).isNotEmpty();

    assertThat(graph.keepApart(List.of("Tally", "Team Fern")).warnings()).isEmpty();
    Merge misspelt = graph.merge("Tally", List.of("Mira Hlot"));
    assertThat(misspelt.warnings())
        .singleElement()
        .asString()
        .contains("\"Mira Hlot\"", "Did you mean \"Mira Holt\"");
    graph.undoMerge(misspelt.id());
    assertThat(graph.merges()).hasSize(1);

    ByteArrayOutputStream export = new ByteArrayOutputStream();
    graph.export(Graph.Format.JSON, export);
    TenantClient other = hopline.tenants().create(tenant.id() + "-copy");
    other.jobs().await(other.graph().importJson("graph", export.toByteArray()).id());
    assertThat(other.graph().stats().facts()).isEqualTo(graph.stats().facts());
  }

  @Test
  void sourcesAndSettingsAreManaged() {
    Source hook = tenant.sources().put("cms", NewSource.webhook().metadata(Map.of("from", "cms")));
    assertThat(hook.secret()).isNotEmpty();
    assertThat(tenant.sources().list().map(Source::type)).containsExactly(Source.Type.WEBHOOK);
    assertThat(tenant.sources().deleteWithDocuments("cms")).isZero();

    assertThat(
            hopline
                .tenants()
                .put(tenant.id(), SettingsChange.NONE.cleaner("rules"))
                .settings()
                .cleaner())
        .isEqualTo("rules");
    assertThat(hopline.tenants().create(tenant.id()).info().settings().cleaner())
        .isEqualTo("rules");
    hopline.tenants().delete(tenant.id());
    assertThatThrownBy(tenant::info).isInstanceOf(ApiException.NotFound.class);
  }

  @Test
  void failuresAreTypedAndNameTheirCause() {
    assertThatThrownBy(() -> tenant.search(Question.of("a").topK(5_000)))
        .isInstanceOfSatisfying(
            ApiException.InvalidRequest.class,
            failure -> assertThat(failure.requestId()).isPresent())
        .hasMessageContaining("topK");
    assertThatThrownBy(() -> tenant.documents().delete(Scope.ALL))
        .isInstanceOf(ApiException.InvalidRequest.class);

    List<NewFile> files =
        List.of(
            NewFile.of("good.md", "Fine.".getBytes(UTF_8)),
            NewFile.of("bad.pdf", "%PDF-1.7 cut".getBytes(UTF_8)));
    assertThatThrownBy(() -> tenant.documents().putFiles(files, Map.of()))
        .isInstanceOfSatisfying(
            JobException.class, failure -> assertThat(failure.job().failures()).hasSize(1))
        .hasMessageContaining("1 of 2 documents failed. bad.pdf");
    assertThat(ids(Scope.ALL)).containsExactly("good.md");
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Answer.class,
        Tenant.class,
        Key.class,
        Token.class,
        Document.class,
        Job.class,
        SearchReply.class,
        ContextReply.class,
        GraphStats.class,
        Neighbors.class,
        Mention.class,
        Community.class,
        Merge.class,
        Source.class,
        Change.class,
        Digest.class
      })
  void aReplyRecordHasExactlyTheFieldsThatTheApiDescribes(Class<?> type) {
    assertSameFields(type, ApiDescription.SPEC.at("/components/schemas/" + type.getSimpleName()));
  }

  private static void assertSameFields(Type type, JsonNode reference) {
    JsonNode schema = ApiDescription.resolve(reference);
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      assertSameFields(list.getActualTypeArguments()[0], schema.path("items"));
    } else if (type instanceof Class<?> record && record.isRecord() && !schema.has("oneOf")) {
      Map<String, Type> fields = new HashMap<>();
      for (RecordComponent field : record.getRecordComponents()) {
        JsonProperty renamed = field.getAccessor().getAnnotation(JsonProperty.class);
        fields.put(renamed == null ? field.getName() : renamed.value(), field.getGenericType());
      }
      assertThat(schema.path("properties").fieldNames())
          .toIterable()
          .filteredOn(name -> record != Source.Publish.class || !name.equals("token"))
          .as(record.getName())
          .containsExactlyInAnyOrderElementsOf(fields.keySet());
      fields.forEach(
          (name, field) -> assertSameFields(field, schema.path("properties").path(name)));
    }
  }
}
