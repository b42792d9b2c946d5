package dev.hopline.store;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentIds;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Renames documents, all in one transaction. Their vectors, facts and patches move with them, and
 * so do their queued writes, which keeps a move in order with those.
 */
@Internal
public final class Moves {
  /** Computes new chunk ids, which are derived from the document's id and so change with it. */
  @FunctionalInterface
  public interface ChunkNamer {
    /** The ids that the chunks, which are in reading order, have in that document. */
    List<String> idsOf(DocumentInfo document, List<Chunk> chunks);
  }

  private record Move(String from, String to) {}

  private record ChunkRow(long number, Chunk chunk) {}

  private final TenantStore store;

  Moves(TenantStore store) {
    this.store = store;
  }

  /** Moves one document, or all under a prefix, and returns the id of a finished job. */
  public String move(String from, String to, boolean prefix, ChunkNamer namer) {
    if (prefix ? to.startsWith(from) : to.equals(from)) {
      throw HoplineException.invalid(
          prefix
              ? "A prefix cannot move into itself: to must not start with from."
              : "A document cannot move onto itself: to must differ from from.");
    }
    return store.write(
        sql -> {
          List<Move> moves =
              new DocumentFinder(sql, store)
                  .idsIn(prefix ? IdRange.startingWith(from) : IdRange.only(from)).stream()
                      .map(
                          id ->
                              new Move(
                                  id,
                                  DocumentIds.check(
                                      "The new id", to + id.substring(from.length()))))
                      .toList();
          if (moves.isEmpty()) {
            throw prefix
                ? HoplineException.notFound("No document's id starts with \"" + from + "\".")
                : Documents.missing(from);
          }
          List<List<Move>> batches = DocumentKeys.batches(moves);
          batches.forEach(batch -> check(sql, batch));
          String id = Jobs.newId();
          long job = store.jobs().insertJob(sql, id, Job.Kind.MOVE);
          for (List<Move> batch : batches) {
            moveStored(sql, batch, namer);
            moveTasks(sql, batch);
            addResults(sql, job, batch);
          }
          return id;
        });
  }

  private void check(Handle sql, List<Move> moves) {
    for (Move move : moves) {
      if (!move.to().startsWith(store.scope().prefix())) {
        throw WriteRules.leavesScope(move.to());
      }
    }
    DocumentKeys targets = keys(moves, Move::to);
    Optional<String> occupied =
        firstId(
            sql,
            targets,
            "select id from documents where tenant = :tenant and %1$s union all"
                + " select document_id from tasks where tenant = :tenant and %1$s and "
                + Jobs.UNFINISHED
                + " and lane || '' = 'INDEX' and state || '' in ('QUEUED', 'RUNNING')");
    if (occupied.isPresent()) {
      throw new DocumentFinder(sql, store).idsIn(IdRange.only(occupied.get())).isEmpty()
          ? WriteRules.leavesScope(occupied.get())
          : conflict(
              "There is a document \""
                  + occupied.get()
                  + "\" already. Delete it first, or choose another id.");
    }
    String ofSources =
        "select document_id from source_items"
            + " where source in (select source from sources where tenant = :tenant) and %s";
    Optional<String> synced =
        firstId(sql, keys(moves, Move::from), ofSources).or(() -> firstId(sql, targets, ofSources));
    if (synced.isPresent()) {
      throw conflict(
          "The id \""
              + synced.get()
              + "\" belongs to a source, which would write it again. Move the page at the source,"
              + " or delete the source and keep its documents.");
    }
  }

  private Optional<String> firstId(Handle sql, DocumentKeys keys, String query) {
    return sql.createQuery(query.formatted(keys.include("document_key")))
        .bindMap(keys.bindings(store))
        .mapTo(String.class)
        .findFirst();
  }

  private static HoplineException conflict(String detail) {
    return new HoplineException(Problem.CONFLICT, detail + " Nothing was moved.");
  }

  private void moveStored(Handle sql, List<Move> moves, ChunkNamer namer) {
    DocumentKeys sources = keys(moves, Move::from);
    Map<String, DocumentInfo> stored = new DocumentFinder(sql, store).stored(sources);
    store.changes().recordDeletion(sql, sources);
    ChangeRecorder history = new ChangeRecorder(sql, store.number());
    PreparedBatch documents =
        sql.prepareBatch(
            "update documents set id = ?, id_head = ?, document_key = ?, updated_at = ?"
                + " where tenant = ? and document_key = ?");
    List<String> changedKeys = new ArrayList<>();
    for (Move move : moves) {
      DocumentInfo before = stored.get(move.from());
      if (before != null) {
        DocumentInfo after =
            new DocumentInfo(move.to(), before.title(), before.url(), before.metadata());
        String oldKey = Documents.keyOf(move.from());
        String newKey = Documents.keyOf(move.to());
        renameChunks(sql, oldKey, after, namer);
        documents.add(
            move.to(),
            IdRange.head(move.to()),
            newKey,
            System.currentTimeMillis(),
            store.number(),
            oldKey);
        history.recordAddition(after);
        changedKeys.addAll(List.of(oldKey, newKey));
      }
    }
    documents.execute();
    history.flush();
    store.stagedVectors().discard(sql, sources.keys());
    store.log().append(sql, changedKeys);
  }

  private void renameChunks(Handle sql, String oldKey, DocumentInfo moved, ChunkNamer namer) {
    List<ChunkRow> rows =
        sql.select(
                "select c.* from chunks c join documents d on d.document = c.document"
                    + " where d.tenant = ? and d.document_key = ? order by c.position",
                store.number(),
                oldKey)
            .map((row, context) -> new ChunkRow(row.getLong("chunk"), Chunks.fromRow(row)))
            .list();
    List<String> ids = namer.idsOf(moved, rows.stream().map(ChunkRow::chunk).toList());
    try (PreparedBatch chunks = sql.prepareBatch("update chunks set id = ? where chunk = ?")) {
      for (int at = 0; at < rows.size(); at++) {
        chunks.add(ids.get(at), rows.get(at).number());
      }
      chunks.execute();
    }
  }

  /** A task that is running loses its lease, so its worker writes nothing under the old id. */
  private void moveTasks(Handle sql, List<Move> moves) {
    store.jobs().cancelWorkOn(sql, keys(moves, Move::to), "lane <> 'SYNC'");
    String unfinished =
        " where tenant = ? and document_key = ? and lane <> 'SYNC'" + " and " + Jobs.UNFINISHED;
    PreparedBatch tasks =
        sql.prepareBatch(
            "update tasks set document_id = ?, document_key = ?, lease = null,"
                + " state = case when state = 'RUNNING' then 'QUEUED' else state end"
                + unfinished);
    for (Move move : moves) {
      tasks.add(
          move.to(), Documents.keyOf(move.to()), store.number(), Documents.keyOf(move.from()));
    }
    tasks.execute();
  }

  private void addResults(Handle sql, long job, List<Move> moves) {
    PreparedBatch results =
        sql.prepareBatch(
            "insert into tasks (job, tenant, document_key, document_id, lane, state, bytes, outcome)"
                + " values (?, ?, ?, ?, 'EDIT', 'DONE', 0, 'INDEXED')");
    moves.forEach(move -> results.add(job, store.number(), Documents.keyOf(move.to()), move.to()));
    results.execute();
  }

  private static DocumentKeys keys(List<Move> moves, Function<Move, String> end) {
    return DocumentKeys.ofIds(moves.stream().map(end).toList());
  }
}
