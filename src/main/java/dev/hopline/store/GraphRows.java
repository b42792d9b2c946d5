package dev.hopline.store;

import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Collects the mentions and facts of chunks and inserts them in batches. */
final class GraphRows {
  private static final int BATCH_ROWS = 5_000;

  private final long tenant;
  private final PreparedBatch mentions;
  private final PreparedBatch facts;

  GraphRows(Handle sql, long tenant) {
    this.tenant = tenant;
    this.mentions =
        sql.prepareBatch(
            "insert into mentions (chunk, position, origin, tenant, document, entity_key, role,"
                + " name, type, aliases_json, description) values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?,"
                + " ?)");
    this.facts =
        sql.prepareBatch(
            "insert into facts (chunk, position, origin, tenant, document, subject_key, predicate,"
                + " object_key, subject, object, confidence, quote) values (?, ?, ?, ?, ?, ?, ?, ?,"
                + " ?, ?, ?, ?)");
  }

  void add(long document, long chunk, Extraction extraction) {
    int position = 0;
    for (Mention mention : extraction.mentions()) {
      Entity entity = mention.entity();
      mentions
          .bind(0, chunk)
          .bind(1, position++)
          .bind(2, mention.origin().name())
          .bind(3, tenant)
          .bind(4, document)
          .bind(5, mention.key())
          .bind(6, mention.role().name())
          .bind(7, entity.name())
          .bind(8, entity.type())
          .bind(9, entity.aliases().isEmpty() ? null : Json.write(entity.aliases()))
          .bind(10, entity.description())
          .add();
    }
    for (Fact fact : extraction.facts()) {
      facts
          .bind(0, chunk)
          .bind(1, position++)
          .bind(2, fact.origin().name())
          .bind(3, tenant)
          .bind(4, document)
          .bind(5, Names.key(fact.subject()))
          .bind(6, fact.predicate())
          .bind(7, Names.key(fact.object()))
          .bind(8, fact.subject())
          .bind(9, fact.object())
          .bind(10, fact.confidence())
          .bind(11, fact.quote())
          .add();
    }
    if (mentions.size() + facts.size() >= BATCH_ROWS) {
      flush();
    }
  }

  void flush() {
    mentions.execute();
    facts.execute();
  }

  /**
   * Deletes a chunk's mentions and facts: with {@code ofModel} the model's, otherwise all others.
   */
  static void delete(Handle sql, long chunk, boolean ofModel) {
    String condition = " where chunk = ? and origin " + (ofModel ? "=" : "<>") + " 'MODEL'";
    sql.execute("delete from mentions" + condition, chunk);
    sql.execute("delete from facts" + condition, chunk);
  }

  static Mention mentionFromRow(ResultSet row) throws SQLException {
    return new Mention(
        row.getString("entity_key"),
        new Entity(
            row.getString("name"),
            row.getString("type"),
            Json.readList(row.getString("aliases_json"), String.class),
            row.getString("description")),
        Mention.Role.valueOf(row.getString("role")),
        Origin.valueOf(row.getString("origin")));
  }

  static Fact factFromRow(ResultSet row) throws SQLException {
    return new Fact(
        row.getString("subject"),
        row.getString("predicate"),
        row.getString("object"),
        row.getDouble("confidence"),
        Origin.valueOf(row.getString("origin")),
        row.getString("quote"));
  }
}
