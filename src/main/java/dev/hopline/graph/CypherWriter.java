package dev.hopline.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Exports the graph as an idempotent Cypher script for Neo4j 5. Users' text appears only inside
 * string literals: a predicate is a property of the one relationship type, never a type itself.
 */
final class CypherWriter implements GraphWriter {
  private static final int BATCH_ROWS = 500;

  private static final String MERGE_ENTITIES = "MERGE (e:Entity {id: row.id}) SET e += row";
  private static final String MERGE_FACTS =
      """
      MATCH (s:Entity {id: row.subject}) MATCH (o:Entity {id: row.object})
      MERGE (s)-[f:FACT {predicate: row.predicate}]->(o)
      SET f.confidence = row.confidence, f.extractedBy = row.extractedBy, f.documents = row.documents""";

  private final TextSink out;
  private final List<String> rows = new ArrayList<>();
  private String statement = MERGE_ENTITIES;

  CypherWriter(TextSink out) {
    this.out = out;
    out.write(
        "CREATE CONSTRAINT hopline_entity_id IF NOT EXISTS FOR (e:Entity) REQUIRE e.id IS UNIQUE;\n");
  }

  @Override
  public void entity(String id, EntityView entity) {
    add(
        MERGE_ENTITIES,
        String.format(
            "{id: %s, name: %s, type: %s, aliases: %s, descriptions: %s, mentions: %s}",
            literal(id),
            literal(entity.name()),
            entity.type() == null ? "null" : literal(entity.type()),
            list(entity.aliases()),
            list(entity.descriptions()),
            entity.mentions()));
  }

  @Override
  public void fact(String subjectId, String objectId, FactView fact) {
    add(
        MERGE_FACTS,
        String.format(
            "{subject: %s, predicate: %s, object: %s, confidence: %s, extractedBy: %s, documents: %s}",
            literal(subjectId),
            literal(fact.predicate()),
            literal(objectId),
            fact.confidence(),
            literal(fact.extractedBy().name().toLowerCase(Locale.ROOT)),
            list(fact.documentIds())));
  }

  private void add(String forStatement, String row) {
    if (!forStatement.equals(statement) || rows.size() == BATCH_ROWS) {
      writeBatch();
    }
    statement = forStatement;
    rows.add(row);
  }

  private void writeBatch() {
    if (!rows.isEmpty()) {
      out.write("UNWIND [\n" + String.join(",\n", rows) + "\n] AS row\n" + statement + ";\n");
      rows.clear();
    }
  }

  private static String list(List<String> texts) {
    return texts.stream().map(CypherWriter::literal).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String literal(String text) {
    // Cypher expands a backslash and "u" before it reads a literal, even after another backslash.
    String escaped =
        text.replace("\\", "\\\\")
            .replace("'", "\\'")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\\u", "\\' + 'u");
    return "'" + escaped + "'";
  }

  @Override
  public void finish() {
    writeBatch();
    out.flush();
  }
}
