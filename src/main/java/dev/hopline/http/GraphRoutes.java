package dev.hopline.http;

import dev.hopline.core.Internal;
import dev.hopline.graph.Direction;
import dev.hopline.graph.EntityView;
import dev.hopline.graph.ExportFormat;
import dev.hopline.graph.Graph;
import dev.hopline.graph.Graphs;
import dev.hopline.http.Route.Access;
import dev.hopline.http.limit.Workload;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reading the graph. Every route obeys {@code filter} and {@code prefix}. */
@Internal
public final class GraphRoutes {
  static final String GRAPH = Route.TENANT + "/graph";
  static final int DEFAULT_FACTS = 200;
  static final int MAX_FACTS = 2_000;
  static final int MAX_DEPTH = 5;
  static final int DEFAULT_PATH = 5;
  static final int MAX_PATH = 10;

  private record CommunityView(int id, int size, List<String> entities, List<String> documents) {}

  private final Graphs graphs;
  private final Spool spool;

  public GraphRoutes(Graphs graphs, Spool spool) {
    this.graphs = graphs;
    this.spool = spool;
  }

  public List<Route> routes() {
    return List.of(
        get("stats", call -> call.reply(graphs.stats(call.tenant(), call.scope()))),
        get("entities", this::entities).paged().taking("q", "type"),
        get("facts", this::facts).paged().taking("subject", "predicate", "object"),
        get("neighbors", this::neighbours).taking("entity", "type", "depth", "direction", "limit"),
        get("mentions", this::mentions).paged().taking("entity", "type"),
        get("path", this::path).taking("from", "fromType", "to", "toType", "maxDepth", "directed"),
        get("communities", this::communities).paged(),
        get("export", this::export).taking("format"));
  }

  private static Route get(String name, Consumer<Call> handler) {
    return Route.get(GRAPH + "/" + name, Access.READ, handler)
        .narrowing()
        .scheduledAs(Workload.GRAPH)
        .taking("filter", "prefix");
  }

  private void entities(Call call) {
    String text = given(call, "q");
    String type = given(call, "type");
    List<EntityView> found =
        text == null
            ? graphs.entities(call.tenant(), call.scope())
            : read(call, graph -> graph.entities(text));
    call.replyPageOf(
        type == null
            ? found
            : found.stream().filter(e -> type.equalsIgnoreCase(e.type())).toList());
  }

  private void facts(Call call) {
    String subject = given(call, "subject");
    String predicate = given(call, "predicate");
    String object = given(call, "object");
    call.replyPage(
        read(call, graph -> graph.facts(subject, predicate, object, call.cursor(), call.limit())));
  }

  private void neighbours(Call call) {
    Graph.Name entity = name(call, "entity", "type");
    int depth = call.number("depth", 1, MAX_DEPTH);
    Direction direction = call.choice("direction", Direction.BOTH);
    int limit = call.number("limit", DEFAULT_FACTS, MAX_FACTS);
    call.reply(read(call, graph -> graph.neighbours(entity, depth, direction, limit)));
  }

  private void mentions(Call call) {
    Graph.Name entity = name(call, "entity", "type");
    int offset = (int) Math.min(Integer.MAX_VALUE, call.numericCursor(0));
    call.replyPage(read(call, graph -> graph.mentions(entity, offset, call.limit())));
  }

  private void path(Call call) {
    Graph.Name from = name(call, "from", "fromType");
    Graph.Name to = name(call, "to", "toType");
    int maxDepth = call.number("maxDepth", DEFAULT_PATH, MAX_PATH);
    call.reply(read(call, graph -> graph.path(from, to, maxDepth, call.flag("directed"))));
  }

  private void communities(Call call) {
    call.replyPageOf(
        graphs.communities(call.tenant(), call.scope()).stream()
            .map(one -> new CommunityView(one.id(), one.size(), one.entities(), one.documents()))
            .toList());
  }

  private void export(Call call) {
    ExportFormat format = call.choice("format", ExportFormat.JSON);
    InputStream body = spool.buffer(out -> graphs.export(call.tenant(), call.scope(), format, out));
    String file = call.tenant().tenant().id() + "." + format.name().toLowerCase(Locale.ROOT);
    call.context().header("Content-Disposition", "attachment; filename=\"" + file + "\"");
    call.context().contentType(format.contentType()).result(body);
  }

  private <T> T read(Call call, Function<Graph, T> question) {
    return graphs.read(call.tenant(), call.scope(), question);
  }

  private static Graph.Name name(Call call, String parameter, String typeParameter) {
    return new Graph.Name(call.requiredQuery(parameter), given(call, typeParameter));
  }

  /** An empty parameter is a wildcard, like a missing one. */
  private static @Nullable String given(Call call, String parameter) {
    String value = call.query(parameter);
    return value == null || value.isEmpty() ? null : value;
  }
}
