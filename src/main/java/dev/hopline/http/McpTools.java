package dev.hopline.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.answer.Answer;
import dev.hopline.answer.Citation;
import dev.hopline.core.Page;
import dev.hopline.core.Scope;
import dev.hopline.core.SourcedFact;
import dev.hopline.core.Texts;
import dev.hopline.graph.Direction;
import dev.hopline.graph.Graph;
import dev.hopline.graph.Graphs;
import dev.hopline.graph.MentionView;
import dev.hopline.http.body.RetrievalBody;
import dev.hopline.http.json.ApiJson;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchResult;
import dev.hopline.store.TenantStore;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The tools that an MCP client can call in a tenant. All are read-only. */
final class McpTools {
  private static final int DOCUMENT_CHARS = 40_000;
  private static final int MENTIONS = 50;

  /** {@code run} gets arguments, as JSON, that fit the JSON Schema in {@code schema}. */
  record Tool(
      String name,
      String description,
      String schema,
      BiFunction<TenantStore, byte[], Object> run) {}

  private record Found(List<Hit> hits, List<SourcedFact> facts, List<String> warnings) {}

  private record Answered(
      String answer,
      Answer.By answeredBy,
      @Nullable Double confidence,
      List<Citation> citations,
      List<String> warnings) {}

  private record Read(String id, @Nullable Integer offset) {}

  private record Text(
      String id,
      String title,
      @Nullable String url,
      String markdown,
      @Nullable Integer nextOffset) {}

  private record Around(
      String entity,
      @Nullable Integer depth,
      @Nullable Direction direction,
      @Nullable Map<String, Object> filter,
      @Nullable String prefix) {}

  private record Named(
      String entity, @Nullable Map<String, Object> filter, @Nullable String prefix) {}

  private record Mentions(List<MentionView> mentions, boolean truncated) {}

  private record Between(
      String from,
      String to,
      @Nullable Boolean directed,
      @Nullable Map<String, Object> filter,
      @Nullable String prefix) {}

  private static final String SCOPE =
      """
      "filter": {"type": "object", "description": "Metadata filter, such as {\\"year\\": {\\"$gte\\": 2024}}"},
      "prefix": {"type": "string", "description": "Only documents whose ids start with this"}""";
  private static final String QUERY =
      """
      "query": {"type": "string", "description": "A whole question works best"},
      "topK": {"type": "integer", "minimum": 1, "maximum": 200, "default": 8},
      """;

  private static final String EXPLAIN =
      """
      "explain": {"type": "boolean", "description": "Show what each signal gave a hit's score"},
      """;

  private final Retrieval retrieval;
  private final Graphs graphs;

  McpTools(Retrieval retrieval, Graphs graphs) {
    this.retrieval = retrieval;
    this.graphs = graphs;
  }

  List<Tool> all() {
    return List.of(
        new Tool(
            "search",
            "Find passages and facts for a question, following links between documents.",
            schema(QUERY + EXPLAIN + SCOPE, "query"),
            this::search),
        new Tool(
            "ask",
            "Get an answer with citations from the documents.",
            schema(QUERY + SCOPE, "query"),
            this::ask),
        new Tool(
            "read_document",
            "Read a document by the documentId of a hit. A long one continues at nextOffset.",
            schema(
                "\"id\": {\"type\": \"string\"}, \"offset\": {\"type\": \"integer\", \"minimum\": 0}",
                "id"),
            McpTools::read),
        new Tool(
            "neighbors",
            "List the facts around an entity, each with its sources, and as related the entities that are only named in the same passages.",
            schema(
                """
                "entity": {"type": "string"},
                "depth": {"type": "integer", "minimum": 1, "maximum": 5, "default": 1},
                "direction": {"type": "string", "enum": ["out", "in", "both"]},
                """
                    + SCOPE,
                "entity"),
            this::neighbours),
        new Tool(
            "mentions",
            "List the passages that name an entity, each with a quotation, its own page first.",
            schema("\"entity\": {\"type\": \"string\"}, " + SCOPE, "entity"),
            this::mentions),
        new Tool(
            "path",
            "Find the shortest chain of facts between two entities.",
            schema(
                """
                "from": {"type": "string"}, "to": {"type": "string"}, "directed": {"type": "boolean"},
                """
                    + SCOPE,
                "from",
                "to"),
            this::path));
  }

  private static String schema(String properties, String... required) {
    return String.format(
        "{\"type\": \"object\", \"properties\": {%s}, \"required\": %s}",
        properties, ApiJson.text(required));
  }

  private Object search(TenantStore tenant, byte[] arguments) {
    SearchResult found =
        retrieval.search(
            tenant,
            ApiJson.parse(arguments, RetrievalBody.class).forSearch(retrieval.reranksByDefault()));
    return new Found(found.hits(), found.facts(), found.warnings());
  }

  private Object ask(TenantStore tenant, byte[] arguments) {
    Answer answer =
        retrieval.answer(
            tenant,
            ApiJson.parse(arguments, RetrievalBody.class).forQuery(retrieval.reranksByDefault()));
    return new Answered(
        answer.answer(),
        answer.answeredBy(),
        answer.confidence(),
        answer.citations(),
        answer.warnings());
  }

  private static Object read(TenantStore tenant, byte[] arguments) {
    Read read = ApiJson.parse(arguments, Read.class);
    DocumentRoutes.DocumentView document = DocumentRoutes.read(tenant, read.id(), false);
    String markdown = requireNonNull(document.markdown());
    int from = Math.min(markdown.length(), requireNonNullElse(read.offset(), 0));
    String part = Texts.head(markdown.substring(from), DOCUMENT_CHARS);
    int end = from + part.length();
    return new Text(
        document.id(),
        document.title(),
        document.url(),
        part,
        end < markdown.length() ? end : null);
  }

  private Object neighbours(TenantStore tenant, byte[] arguments) {
    Around around = ApiJson.parse(arguments, Around.class);
    return graphs.read(
        tenant,
        Scope.of(around.filter(), around.prefix()),
        graph ->
            graph.neighbours(
                new Graph.Name(around.entity(), null),
                requireNonNullElse(around.depth(), 1),
                requireNonNullElse(around.direction(), Direction.BOTH),
                GraphRoutes.DEFAULT_FACTS));
  }

  private Object mentions(TenantStore tenant, byte[] arguments) {
    Named named = ApiJson.parse(arguments, Named.class);
    Page<MentionView> page =
        graphs.read(
            tenant,
            Scope.of(named.filter(), named.prefix()),
            graph -> graph.mentions(new Graph.Name(named.entity(), null), 0, MENTIONS));
    return new Mentions(page.items(), page.nextCursor() != null);
  }

  private Object path(TenantStore tenant, byte[] arguments) {
    Between ends = ApiJson.parse(arguments, Between.class);
    return graphs.read(
        tenant,
        Scope.of(ends.filter(), ends.prefix()),
        graph ->
            graph.path(
                new Graph.Name(ends.from(), null),
                new Graph.Name(ends.to(), null),
                GraphRoutes.DEFAULT_PATH,
                Boolean.TRUE.equals(ends.directed())));
  }
}
