package dev.hopline.store;

import dev.hopline.core.Chunk;
import dev.hopline.core.Internal;
import dev.hopline.core.Location;
import dev.hopline.core.Passage;
import dev.hopline.core.Vectors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;

/** Reads the chunks of a tenant's documents. */
@Internal
public final class Chunks {
  private static final String OF_DOCUMENT =
      " from chunks c join documents d on d.document = c.document"
          + " where d.tenant = ? and d.document_key = ?";
  private static final String COLUMNS =
      "select c.id, c.page, c.location_json, c.headings_json, c.links_json, c.text, c.search_text";

  private final TenantStore store;

  Chunks(TenantStore store) {
    this.store = store;
  }

  /** A document's chunks in reading order. */
  public List<Chunk> of(String documentId) {
    return select(documentId, "", store.number(), Documents.keyOf(documentId));
  }

  /**
   * The chunks that the model and settings named by {@code stamp} have not yet extracted from.
   * Empty if the caller gave the document its own entities or facts.
   */
  public List<Chunk> awaitingModel(String documentId, String stamp) {
    return select(
        documentId,
        " and d.has_statements = 0 and coalesce(c.model_stamp, '') <> ?",
        store.number(),
        Documents.keyOf(documentId),
        stamp);
  }

  /** A chunk with its stored vector. */
  public record Embedded(Chunk chunk, float[] vector) {}

  /** The document's first chunk that holds the text, or else its very first. */
  public Optional<Embedded> firstHolding(String documentId, String text) {
    String query =
        COLUMNS
            + ", c.vector"
            + OF_DOCUMENT
            + " order by case when replace(c.text, ?, '') = c.text then 1 else 0 end, c.position limit 1";
    return store.read(
        sql ->
            isHidden(sql, documentId)
                ? Optional.empty()
                : sql.select(query, store.number(), Documents.keyOf(documentId), text)
                    .map(
                        (row, context) ->
                            new Embedded(fromRow(row), Vectors.fromBytes(row.getBytes("vector"))))
                    .findOne());
  }

  public Set<String> idsOf(String documentId) {
    return store.read(
        sql ->
            isHidden(sql, documentId)
                ? Set.of()
                : sql.select(
                        "select c.id" + OF_DOCUMENT, store.number(), Documents.keyOf(documentId))
                    .mapTo(String.class)
                    .set());
  }

  private List<Chunk> select(String documentId, String condition, Object... arguments) {
    return store.read(
        sql ->
            isHidden(sql, documentId)
                ? List.of()
                : sql.select(COLUMNS + OF_DOCUMENT + condition + " order by c.position", arguments)
                    .map((row, context) -> fromRow(row))
                    .list());
  }

  private boolean isHidden(Handle sql, String documentId) {
    return store.isConfined() && store.documents().find(sql, documentId).isEmpty();
  }

  static Chunk fromRow(ResultSet row) throws SQLException {
    int page = row.getInt("page");
    String location = row.getString("location_json");
    return new Chunk(
        row.getString("id"),
        Json.readList(row.getString("headings_json"), String.class),
        row.getString("text"),
        row.getString("search_text"),
        page == 0 ? null : page,
        Json.readList(row.getString("links_json"), Passage.Link.class),
        location == null ? null : Json.read(location, Location.class));
  }
}
