package dev.hopline.store;

import dev.hopline.core.DocumentPatch;
import dev.hopline.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's documents whose mentions and facts were found by the rules of an earlier release, or
 * in front matter that has been patched since.
 */
@Internal
public final class OutdatedDocuments {
  /**
   * Raise it when the extraction rules change their output; stored documents are then extracted
   * again in the background.
   */
  static final int RULES_VERSION = 2;

  /** Of the tenant's {@code total} documents, {@code done} are up to date. */
  public record Progress(long done, long total) {}

  /**
   * A document as it was read, and the revision that the current rules make of it.
   *
   * @param revision absent if the rules failed on it; it then keeps what it has
   */
  public record Renewal(Document read, @Nullable Revision revision) {}

  /** The keys of a document's front matter; null if they are not known. */
  private record FrontMatter(long document, @Nullable List<String> keys) {
    boolean mayBeChangedBy(DocumentPatch patch) {
      return keys == null
          || keys.stream()
              .anyMatch(key -> patch.clearsMetadata() || patch.metadata().containsKey(key));
    }
  }

  private final TenantStore store;

  OutdatedDocuments(TenantStore store) {
    this.store = store;
  }

  /** The ids of up to {@code limit} of them. */
  public List<String> next(int limit) {
    return store.read(
        sql ->
            sql.select(
                    "select id from documents where rules_version < ? and tenant = ? limit ?",
                    RULES_VERSION,
                    store.number(),
                    limit)
                .mapTo(String.class)
                .list());
  }

  /** Empty once every document is up to date. */
  public Optional<Progress> progress() {
    return store.read(
        sql -> {
          long left = count(sql, "rules_version < " + RULES_VERSION + " and tenant = ?");
          if (left == 0) {
            return Optional.empty();
          }
          long total = count(sql, "tenant = ?");
          return Optional.of(new Progress(total - left, total));
        });
  }

  private long count(Handle sql, String condition) {
    return sql.select("select count(*) from documents where " + condition, store.number())
        .mapTo(Long.class)
        .one();
  }

  /**
   * Swaps the mentions and facts of the rules in one transaction. Chunks, vectors and the model's
   * facts stay, and a document that changed since it was read is left alone.
   */
  public void renew(List<Renewal> renewals) {
    store.writeIfPresent(
        sql -> {
          RevisionWriter writer = new RevisionWriter(sql, store.number());
          List<String> changed = new ArrayList<>();
          for (Renewal renewal : renewals) {
            String key = Documents.keyOf(renewal.read().info().id());
            Optional<Long> document = markCurrent(sql, key, renewal.read());
            Revision revision = renewal.revision();
            if (document.isPresent()
                && revision != null
                && writer.writeGraph(document.get(), revision)) {
              changed.add(key);
            }
          }
          if (!changed.isEmpty()) {
            store.log().append(sql, changed);
          }
        });
  }

  /** Marks those of the documents whose facts may rest on a key that the patch changed. */
  void markPatched(Handle sql, DocumentKeys patched, DocumentPatch patch) {
    PreparedBatch outdated =
        sql.prepareBatch("update documents set rules_version = 0 where document = ?");
    sql
        .createQuery(
            "select d.document, t.front_matter_keys_json from documents d"
                + " join document_texts t on t.document = d.document where d.tenant = :tenant and "
                + patched.include("d.document_key"))
        .bindMap(patched.bindings(store))
        .map(
            (row, context) ->
                new FrontMatter(row.getLong(1), Documents.frontMatterKeysFromRow(row)))
        .stream()
        .filter(frontMatter -> frontMatter.mayBeChangedBy(patch))
        .forEach(frontMatter -> outdated.add(frontMatter.document()));
    outdated.execute();
  }

  private Optional<Long> markCurrent(Handle sql, String key, Document read) {
    return sql.select(
            "update documents set rules_version = ? where tenant = ? and document_key = ?"
                + " and digest = ? and updated_at = ? and rules_version < ? returning document",
            RULES_VERSION,
            store.number(),
            key,
            read.digest(),
            read.updatedAt().toEpochMilli(),
            RULES_VERSION)
        .mapTo(Long.class)
        .findOne();
  }
}
