package dev.hopline.graph;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Exports the graph as GraphML, with the "label" and "weight" attributes that Gephi looks for. */
final class GraphMlWriter implements GraphWriter {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private final TextSink out;
  private final Map<String, Integer> numbers = new HashMap<>();
  private long edges;

  GraphMlWriter(TextSink out) {
    this.out = out;
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="label" for="node" attr.name="label" attr.type="string"/>
        <key id="type" for="node" attr.name="type" attr.type="string"/>
        <key id="aliases" for="node" attr.name="aliases" attr.type="string"/>
        <key id="description" for="node" attr.name="description" attr.type="string"/>
        <key id="mentions" for="node" attr.name="mentions" attr.type="int"/>
        <key id="edgelabel" for="edge" attr.name="label" attr.type="string"/>
        <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
        <key id="extractedBy" for="edge" attr.name="extractedBy" attr.type="string"/>
        <key id="documents" for="edge" attr.name="documents" attr.type="string"/>
        <graph edgedefault="directed">
        """);
  }

  @Override
  public void entity(String id, EntityView entity) {
    // GraphML ids cannot hold spaces.
    numbers.put(id, numbers.size());
    out.write("<node id=\"n" + numbers.get(id) + "\">");
    data("label", entity.name());
    data("type", requireNonNullElse(entity.type(), ""));
    data("aliases", String.join("; ", entity.aliases()));
    data("description", String.join("\n", entity.descriptions()));
    data("mentions", String.valueOf(entity.mentions()));
    out.write("</node>\n");
  }

  @Override
  public void fact(String subjectId, String objectId, FactView fact) {
    out.write("<edge id=\"e" + edges++ + "\" source=\"n" + numbers.get(subjectId));
    out.write("\" target=\"n" + numbers.get(objectId) + "\">");
    data("edgelabel", fact.predicate());
    data("weight", String.valueOf(fact.confidence()));
    data("extractedBy", fact.extractedBy().name().toLowerCase(Locale.ROOT));
    data("documents", String.join("; ", fact.documentIds()));
    out.write("</edge>\n");
  }

  private void data(String key, String text) {
    if (!text.isEmpty()) {
      out.write("<data key=\"" + key + "\">" + escaped(text) + "</data>");
    }
  }

  private static String escaped(String text) {
    return NOT_XML
        .matcher(text)
        .replaceAll("\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }

  @Override
  public void finish() {
    out.write("</graph>\n</graphml>\n");
    out.flush();
  }
}
