package dev.hopline.http;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentIds;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Entity;
import dev.hopline.core.Fact;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.MergeRule;
import dev.hopline.core.Names;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.Scope;
import dev.hopline.graph.GraphImport;
import dev.hopline.graph.Graphs;
import dev.hopline.graph.Resolutions;
import dev.hopline.http.Route.Access;
import dev.hopline.http.body.DocumentBody;
import dev.hopline.http.body.DocumentBody.EntityBody;
import dev.hopline.http.body.DocumentBody.FactBody;
import dev.hopline.http.json.ApiJson;
import dev.hopline.ingest.Ingestion;
import dev.hopline.store.TenantStore;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Changing the graph: imports, and rules that merge entities or keep them apart. */
@Internal
public final class GraphChangeRoutes {
  private static final int MAX_RULE_NAMES = 100;

  private record RuleBody(
      @Nullable String into, @Nullable List<String> names, @Nullable List<String> keepApart) {}

  private record AddedRule(
      @JsonUnwrapped MergeRule rule,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> warnings) {}

  private record Exported(
      @Nullable List<ExportedEntity> entities, @Nullable List<ExportedFact> facts) {}

  // An export's references to the old tenant's documents mean nothing in the new tenant.
  @JsonIgnoreProperties("mentions")
  private record ExportedEntity(
      @Nullable String name,
      @Nullable String type,
      @Nullable List<String> aliases,
      @Nullable List<String> descriptions,
      @Nullable String description) {

    /** The entity once for each of its descriptions. */
    List<Entity> toEntities(String path) {
      List<Entity> described =
          DocumentBody.each(
              path + ".descriptions",
              descriptions,
              (text, at) -> new EntityBody(name, type, aliases, text).toEntity(path));
      return described.isEmpty()
          ? List.of(new EntityBody(name, type, aliases, description).toEntity(path))
          : described;
    }
  }

  @JsonIgnoreProperties({"extractedBy", "sources"})
  private record ExportedFact(
      @Nullable String subject,
      @Nullable String subjectType,
      @Nullable String predicate,
      @Nullable String object,
      @Nullable String objectType,
      @Nullable Double confidence) {

    Fact addTo(GraphImport graph, String path) {
      Fact fact = new FactBody(subject, predicate, object, confidence).toFact(path);
      graph.add(
          fact,
          subjectType == null ? null : DocumentBody.checkedName(path + ".subjectType", subjectType),
          objectType == null ? null : DocumentBody.checkedName(path + ".objectType", objectType));
      return fact;
    }
  }

  private final @Nullable Graphs graphs;
  private final Resolutions resolutions;
  private final Ingestion ingestion;
  private final JobRoutes jobs;
  private final Spool spool;

  /** Routes that do not check a rule's names against the graph. */
  public GraphChangeRoutes(
      Resolutions resolutions, Ingestion ingestion, JobRoutes jobs, Spool spool) {
    this(null, resolutions, ingestion, jobs, spool);
  }

  public GraphChangeRoutes(
      @Nullable Graphs graphs,
      Resolutions resolutions,
      Ingestion ingestion,
      JobRoutes jobs,
      Spool spool) {
    this.graphs = graphs;
    this.resolutions = resolutions;
    this.ingestion = ingestion;
    this.jobs = jobs;
    this.spool = spool;
  }

  public List<Route> routes() {
    String merges = GraphRoutes.GRAPH + "/merges";
    return List.of(
        Route.post(GraphRoutes.GRAPH + "/import", Access.WRITE, this::importGraph)
            .narrowing()
            .taking("documentId", "metadata", "wait"),
        Route.post(merges, Access.WRITE, this::addRule),
        Route.get(merges, Access.READ, GraphChangeRoutes::listRules).paged(),
        Route.delete(merges + "/{merge}", Access.WRITE, GraphChangeRoutes::deleteRule));
  }

  private void importGraph(Call call) {
    String id = DocumentIds.check("documentId", call.requiredQuery("documentId"));
    DocumentInfo document =
        DocumentBody.info(
            "", id, null, null, ApiJson.parseObject(call.query("metadata"), "metadata"));
    Spool.Reader<InputStream, String> accept =
        body -> ingestion.accept(call.tenant(), List.of(read(body).toUpload(document)));
    jobs.start(call, () -> spool.receive(call.context(), "request", Limits.REQUEST_BYTES, accept));
  }

  private static GraphImport read(InputStream body) {
    Exported exported = ApiJson.parse(body, Exported.class, "");
    GraphImport graph = new GraphImport();
    DocumentBody.each("entities", exported.entities(), ExportedEntity::toEntities)
        .forEach(described -> described.forEach(graph::add));
    DocumentBody.each("facts", exported.facts(), (fact, path) -> fact.addTo(graph, path));
    return graph;
  }

  private void addRule(Call call) {
    RuleBody body = call.body(RuleBody.class);
    if ((body.keepApart() == null) == (body.into() == null && body.names() == null)) {
      throw HoplineException.invalid("Give either into with names, or keepApart.");
    }
    String id = "merge_" + Digests.random(8);
    MergeRule rule =
        body.keepApart() != null
            ? new MergeRule(id, null, null, names("keepApart", body.keepApart()))
            : new MergeRule(id, name("into", body.into()), names("names", body.names()), null);
    if (rule.members().stream().map(Names::key).distinct().count() < 2) {
      throw HoplineException.invalid(
          "A rule needs two names that differ in more than case, accents and punctuation.");
    }
    // Check the names first: once the rule is stored, even a misspelt one resolves to an entity.
    List<String> warnings = unknownNames(call.tenant(), rule);
    call.reply(201, new AddedRule(resolutions.add(call.tenant(), rule), warnings));
  }

  /** An unknown name is no error, since a rule may be made before its documents arrive. */
  private List<String> unknownNames(TenantStore tenant, MergeRule rule) {
    if (graphs == null) {
      return List.of();
    }
    try {
      return graphs.read(
          tenant,
          Scope.ALL,
          graph ->
              rule.members().stream()
                  .distinct()
                  .flatMap(name -> graph.warningIfUnknown(name).stream())
                  .toList());
    } catch (RetryLaterException e) {
      return List.of("The names were not checked. " + e.detail());
    }
  }

  private static List<String> names(String field, @Nullable List<String> names) {
    Limits.check("The number of " + field, ApiJson.required(field, names).size(), MAX_RULE_NAMES);
    return DocumentBody.each(field, names, (name, path) -> name(path, name));
  }

  private static String name(String field, @Nullable String name) {
    String checked = DocumentBody.checkedName(field, name);
    if (Names.key(checked).isEmpty()) {
      throw HoplineException.invalid(field + " must have a letter or a digit.");
    }
    return checked;
  }

  private static void listRules(Call call) {
    call.replyPageOf(call.tenant().mergeRules().all());
  }

  private static void deleteRule(Call call) {
    if (!call.tenant().mergeRules().delete(call.path("merge"))) {
      throw HoplineException.notFound(
          "This tenant has no rule with that id. See GET graph/merges.");
    }
    call.replyNothing();
  }
}
