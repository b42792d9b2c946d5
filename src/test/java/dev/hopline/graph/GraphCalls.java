package dev.hopline.graph;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.encode;
import static dev.hopline.testing.Client.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Shortcuts for tests of the graph routes. */
final class GraphCalls {
  private GraphCalls() {}

  /** A document that states only the caller's facts, each written "subject|predicate|object". */
  static ObjectNode stating(String id, String... facts) {
    List<ObjectNode> triples =
        Arrays.stream(facts)
            .map(fact -> fact.split("\\|", -1))
            .map(parts -> json("subject", parts[0], "predicate", parts[1], "object", parts[2]))
            .toList();
    return doc(id, "some text.", "facts", triples);
  }

  static ObjectNode withEntity(ObjectNode document, String name, String type, String... aliases) {
    document.withArray("entities").add(json("name", name, "type", type, "aliases", aliases));
    return document;
  }

  /** Calls a graph route with parameter names and values in turn. */
  static Reply call(Client tenant, String route, Object... parameters) {
    StringJoiner query = new StringJoiner("&", "graph/" + route + "?", "");
    for (int i = 0; i < parameters.length; i += 2) {
      query.add(parameters[i] + "=" + encode(parameters[i + 1].toString()));
    }
    return tenant.get(query.toString());
  }

  static JsonNode graph(Client tenant, String route, Object... parameters) {
    return call(tenant, route, parameters).ok();
  }

  static List<String> names(Client tenant, Object... parameters) {
    return Client.each(graph(tenant, "entities", parameters).path("items"), "name");
  }

  static List<String> around(Client tenant, String entity) {
    return Client.triples(graph(tenant, "neighbors", "entity", entity).path("facts"));
  }
}
