package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import java.util.Objects;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** Adds the publishes of one transaction to the tenant's {@link Changes}, in one batch. */
final class ChangeRecorder {
  private record Stored(String digest, @Nullable String title, String markdown) {}

  private final Handle sql;
  private final long tenant;
  private @Nullable PreparedBatch batch;

  ChangeRecorder(Handle sql, long tenant) {
    this.sql = sql;
    this.tenant = tenant;
  }

  /** Must come before the revision is written over the stored one. */
  void record(Revision revision) {
    DocumentInfo info = revision.info();
    Optional<Stored> stored = stored(info.id());
    if (stored.isEmpty()) {
      add(info.id(), DocumentChange.Kind.ADDED, "");
    } else if (!stored.get().digest().equals(revision.digest())) {
      boolean renamed = !Objects.equals(stored.get().title(), info.title());
      String diff =
          ShortDiff.between(
              titleLine(renamed, stored.get().title()) + stored.get().markdown(),
              titleLine(renamed, info.title()) + revision.markdown());
      add(info.id(), DocumentChange.Kind.CHANGED, diff);
    }
  }

  private static String titleLine(boolean renamed, @Nullable String title) {
    return renamed && title != null ? "Title: " + title + "\n" : "";
  }

  private Optional<Stored> stored(String documentId) {
    return sql.select(
            "select d.digest, d.title, x.markdown from documents d"
                + " join document_texts x on x.document = d.document"
                + " where d.tenant = ? and d.document_key = ?",
            tenant,
            Documents.keyOf(documentId))
        .map((row, context) -> new Stored(row.getString(1), row.getString(2), row.getString(3)))
        .findOne();
  }

  private void add(String documentId, DocumentChange.Kind kind, String diff) {
    if (batch == null) {
      batch = sql.prepareBatch(Changes.INSERT + "values (?, ?, ?, ?, ?, nullif(?, ''))");
    }
    batch.add(
        tenant,
        Documents.keyOf(documentId),
        documentId,
        kind.name(),
        System.currentTimeMillis(),
        diff);
  }

  void flush() {
    if (batch != null) {
      batch.execute();
    }
  }
}
