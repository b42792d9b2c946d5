package dev.hopline.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Swaps a document's rows for those of its next revision, inside the caller's transaction. A chunk
 * that both revisions have keeps its row, and with it its vector and the model's facts.
 */
final class RevisionWriter {
  private record StoredChunk(
      long number, String id, int position, int page, String digest, @Nullable String location) {}

  private final Handle sql;
  private final long tenant;
  private final GraphRows graphRows;

  RevisionWriter(Handle sql, long tenant) {
    this.sql = sql;
    this.tenant = tenant;
    this.graphRows = new GraphRows(sql, tenant);
  }

  /** Writes the revision; {@code vectors} has those of its new chunks, by chunk id. */
  void write(Revision revision, Map<String, float[]> vectors) {
    long document = writeDocument(revision);
    Map<String, StoredChunk> stored = storedChunks(document);
    int position = 0;
    for (Revision.Part part : revision.parts()) {
      StoredChunk kept = stored.remove(part.chunk().id());
      if (kept == null) {
        insert(document, position, part, requireNonNull(vectors.get(part.chunk().id())));
      } else {
        update(document, position, part, kept);
      }
      position++;
    }
    graphRows.flush();
    for (StoredChunk gone : stored.values()) {
      sql.execute("delete from chunks where chunk = ?", gone.number());
    }
    if (!revision.statements().isEmpty()) {
      forgetModel(document);
    }
  }

  /**
   * Rewrites only the rules' and the caller's mentions and facts, for those of the revision's
   * chunks that are stored. Says whether anything changed.
   */
  boolean writeGraph(long document, Revision revision) {
    Map<String, StoredChunk> stored = storedChunks(document);
    boolean changed = false;
    for (Revision.Part part : revision.parts()) {
      StoredChunk kept = stored.get(part.chunk().id());
      if (kept != null && !kept.digest().equals(digestOf(part))) {
        update(document, kept.position(), part, kept);
        changed = true;
      }
    }
    graphRows.flush();
    return changed;
  }

  /** The caller's own statements take the place of the model's. */
  private void forgetModel(long document) {
    sql.select(
            "update chunks set model_stamp = null where document = ? and model_stamp is not null returning chunk",
            document)
        .mapTo(Long.class)
        .list()
        .forEach(chunk -> GraphRows.delete(sql, chunk, true));
  }

  private long writeDocument(Revision revision) {
    DocumentInfo info = revision.info();
    long document =
        sql.select(
                """
                insert into documents (tenant, document_key, id_head, id, digest, chunks,
                  has_statements, updated_at, title, url, metadata_json, warnings_json,
                  readiness, readiness_json, rules_version)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                on conflict (tenant, document_key) do update set
                  updated_at = case when documents.digest = excluded.digest
                    then documents.updated_at else excluded.updated_at end,
                  digest = excluded.digest, chunks = excluded.chunks, title = excluded.title,
                  url = excluded.url, metadata_json = excluded.metadata_json,
                  has_statements = excluded.has_statements,
                  readiness = excluded.readiness, readiness_json = excluded.readiness_json,
                  warnings_json = excluded.warnings_json, model_warning = null,
                  rules_version = excluded.rules_version
                returning document
                """,
                tenant,
                Documents.keyOf(info.id()),
                IdRange.head(info.id()),
                info.id(),
                revision.digest(),
                revision.parts().size(),
                revision.statements().isEmpty() ? 0 : 1,
                System.currentTimeMillis(),
                info.title(),
                info.url(),
                Json.write(info.metadata()),
                Json.write(revision.warnings()),
                revision.readiness().score(),
                Json.write(revision.readiness().reasons()),
                OutdatedDocuments.RULES_VERSION)
            .mapTo(Long.class)
            .one();
    List<String> frontMatterKeys = revision.frontMatterKeys();
    sql.execute(
        """
        insert into document_texts (document, statements_json, markdown, front_matter_keys_json)
        values (?, ?, ?, ?)
        on conflict (document) do update set statements_json = excluded.statements_json,
          markdown = excluded.markdown, front_matter_keys_json = excluded.front_matter_keys_json
        """,
        document,
        Json.write(revision.statements()),
        revision.markdown(),
        frontMatterKeys == null ? null : Json.write(frontMatterKeys));
    return document;
  }

  private Map<String, StoredChunk> storedChunks(long document) {
    Map<String, StoredChunk> stored = new HashMap<>();
    sql.select(
            "select chunk, id, position, page, digest, location_json from chunks where document = ?",
            document)
        .map(
            (row, context) ->
                new StoredChunk(
                    row.getLong(1),
                    row.getString(2),
                    row.getInt(3),
                    row.getInt(4),
                    row.getString(5),
                    row.getString(6)))
        .forEach(chunk -> stored.put(chunk.id(), chunk));
    return stored;
  }

  private void insert(long document, int position, Revision.Part part, float[] vector) {
    Chunk chunk = part.chunk();
    long number =
        sql.select(
                "insert into chunks (document, id, position, page, digest, headings_json,"
                    + " links_json, text, search_text, location_json, vector)"
                    + " values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) returning chunk",
                document,
                chunk.id(),
                position,
                pageOf(chunk),
                digestOf(part),
                Json.write(chunk.headings()),
                Json.write(chunk.links()),
                chunk.text(),
                chunk.searchText(),
                locationOf(chunk),
                Vectors.toBytes(vector))
            .mapTo(Long.class)
            .one();
    graphRows.add(document, number, part.extraction());
  }

  private void update(long document, int position, Revision.Part part, StoredChunk kept) {
    String digest = digestOf(part);
    boolean sameGraph = digest.equals(kept.digest());
    boolean samePlace =
        position == kept.position()
            && pageOf(part.chunk()) == kept.page()
            && Objects.equals(locationOf(part.chunk()), kept.location());
    if (sameGraph && samePlace) {
      return;
    }
    sql.execute(
        "update chunks set position = ?, page = ?, location_json = ?, digest = ?,"
            + " links_json = ? where chunk = ?",
        position,
        pageOf(part.chunk()),
        locationOf(part.chunk()),
        digest,
        Json.write(part.chunk().links()),
        kept.number());
    if (!sameGraph) {
      GraphRows.delete(sql, kept.number(), false);
      graphRows.add(document, kept.number(), part.extraction());
    }
  }

  private static @Nullable String locationOf(Chunk chunk) {
    return chunk.location() == null ? null : Json.write(chunk.location());
  }

  private static int pageOf(Chunk chunk) {
    return requireNonNullElse(chunk.page(), 0);
  }

  private static String digestOf(Revision.Part part) {
    return Digests.of(Json.write(part.chunk().links()), Json.write(part.extraction()));
  }
}
