package dev.hopline.client;

import dev.hopline.client.model.Community;
import dev.hopline.client.model.Entity;
import dev.hopline.client.model.Fact;
import dev.hopline.client.model.GraphPath;
import dev.hopline.client.model.GraphStats;
import dev.hopline.client.model.Job;
import dev.hopline.client.model.Mention;
import dev.hopline.client.model.Merge;
import dev.hopline.client.model.Neighbors;
import java.io.OutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tenant's entities and facts. An entity may be given by its name or by any alias. */
public final class Graph {
  /** Which facts of an entity to follow. */
  public enum Direction {
    /** Those that have it as their subject. */
    OUT,
    /** Those that have it as their object. */
    IN,
    /** Both kinds. */
    BOTH
  }

  /** The forms of an export. */
  public enum Format {
    /** Hopline's own, which {@link Graph#importJson} reads. */
    JSON,
    /** For tools such as Gephi. */
    GRAPHML,
    /** Statements for Neo4j. */
    CYPHER
  }

  private final Session session;
  private final String tenantPath;
  private final Scope scope;

  Graph(Session session, String tenantPath, Scope scope) {
    this.session = session;
    this.tenantPath = tenantPath;
    this.scope = scope;
  }

  /** The graph that only these documents state. Merge rules always belong to the whole tenant. */
  public Graph within(Scope documents) {
    return new Graph(session, tenantPath, documents);
  }

  /** Counts entities and facts. */
  public GraphStats stats() {
    return session.send(read("stats"), GraphStats.class);
  }

  /** All entities, most mentioned first. */
  public Stream<Entity> entities() {
    return session.list(read("entities"), Entity.class);
  }

  /** The entities whose names hold the text. */
  public Stream<Entity> entities(String text) {
    return session.list(read("entities").parameter("q", text), Entity.class);
  }

  /** The facts that match. A null part matches anything. */
  public Stream<Fact> facts(
      @Nullable String subject, @Nullable String predicate, @Nullable String object) {
    Request request =
        read("facts")
            .parameter("subject", subject)
            .parameter("predicate", predicate)
            .parameter("object", object);
    return session.list(request, Fact.class);
  }

  /** The facts of an entity, and the entities that are named with it. */
  public Neighbors neighbors(String entity) {
    return neighbors(entity, 1, Direction.BOTH);
  }

  /** The facts within that many steps of an entity. */
  public Neighbors neighbors(String entity, int depth, Direction direction) {
    Request request =
        read("neighbors")
            .parameter("entity", entity)
            .parameter("depth", depth)
            .parameter("direction", direction);
    return session.send(request, Neighbors.class);
  }

  /** The passages that name an entity, its own page first. */
  public Stream<Mention> mentions(String entity) {
    return session.list(read("mentions").parameter("entity", entity), Mention.class);
  }

  /** A shortest chain of facts between two entities. */
  public GraphPath path(String from, String to) {
    return session.send(read("path").parameter("from", from).parameter("to", to), GraphPath.class);
  }

  /** Groups of closely linked entities, largest first. */
  public Stream<Community> communities() {
    return session.list(read("communities"), Community.class);
  }

  /** Writes the graph to the stream, which is left open. */
  public void export(Format format, OutputStream out) {
    session.stream(read("export").parameter("format", format), body -> body.transferTo(out));
  }

  /** Stores a JSON export as one document. It does not wait for the job. */
  public Job importJson(String documentId, byte[] export) {
    Request request =
        Request.of("POST", route("import"))
            .parameter("documentId", documentId)
            .content("application/json", BodyPublishers.ofByteArray(export));
    return session.send(request, Job.class);
  }

  /** Treats the names as aliases of one entity. The reply warns of a name that no document has. */
  public Merge merge(String into, List<String> names) {
    return addRule(Fields.NONE.with("into", into).with("names", names));
  }

  /** Never treats the names as one entity. */
  public Merge keepApart(List<String> names) {
    return addRule(Fields.NONE.with("keepApart", names));
  }

  /** The rules that {@link #merge} and {@link #keepApart} made. */
  public Stream<Merge> merges() {
    return session.list(Request.get(route("merges")), Merge.class);
  }

  /** Deletes such a rule. */
  public void undoMerge(String id) {
    session.send(Request.of("DELETE", route("merges") + Request.segment(id)));
  }

  private Merge addRule(Fields rule) {
    return session.send(Request.of("POST", route("merges")).json(rule), Merge.class);
  }

  private Request read(String name) {
    return Request.get(route(name)).parameters(scope.fields());
  }

  private String route(String name) {
    return tenantPath + "/graph/" + name;
  }
}
