package dev.hopline.store;

import dev.hopline.core.Internal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * A worker's exclusive, time-limited claim on replicating one namespace. Each write first checks
 * and extends the lease, so a worker that has lost it stops before its next remote call. For one
 * thread.
 *
 * <p>A record is marked {@linkplain #doubt in doubt} before it is sent or deleted, and confirmed or
 * forgotten afterwards. So whatever a crash interrupts is either sent again or deleted.
 */
@Internal
public final class MirrorLease {
  /** Must outlast a remote call with its retries. */
  public static final Duration TIME = Duration.ofSeconds(30);

  private static final Duration RENEW_AFTER = Duration.ofSeconds(5);
  private static final String IN_DOUBT = "";

  private final Database database;
  private final Store store;
  private final long number;
  private final String token;
  private final Mirror mirror;
  private long renewedAt;

  MirrorLease(
      Database database, Store store, long number, String token, Mirror mirror, long takenAt) {
    this.database = database;
    this.store = store;
    this.number = number;
    this.token = token;
    this.mirror = mirror;
    this.renewedAt = takenAt;
  }

  /** The mirror as it was when it was leased. */
  public Mirror mirror() {
    return mirror;
  }

  /** The tenant that it replicates, unless that has been deleted. */
  public Optional<TenantStore> tenant() {
    return Optional.ofNullable(mirror.tenant()).flatMap(store::find);
  }

  /** The digests of the records that a document may have in the namespace. */
  public Map<Mirror.Key, String> recordsOf(String documentKey) {
    return database.read(
        sql ->
            sql.select(
                    "select chunk_id, digest from mirror_records where mirror = ? and document_key = ?",
                    number,
                    documentKey)
                .map(
                    (row, context) ->
                        Map.entry(new Mirror.Key(documentKey, row.getString(1)), row.getString(2)))
                .collectToMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Some of the records that the mirror may have in the namespace; none once all are forgotten. */
  public List<Mirror.Key> records(int limit) {
    return database.read(
        sql ->
            sql.select(
                    "select document_key, chunk_id from mirror_records where mirror = ? limit ?",
                    number,
                    limit)
                .map((row, context) -> new Mirror.Key(row.getString(1), row.getString(2)))
                .list());
  }

  /** Notes that the records are about to be written or deleted. */
  public void doubt(Collection<Mirror.Key> keys) {
    confirm(keys.stream().collect(Collectors.toMap(key -> key, key -> IN_DOUBT)));
  }

  /** Notes the digests of records that were written. */
  public void confirm(Map<Mirror.Key, String> digests) {
    write(
        sql -> {
          PreparedBatch batch =
              sql.prepareBatch(
                  "insert into mirror_records (mirror, document_key, chunk_id, digest) values (?, ?, ?, ?)"
                      + " on conflict (mirror, document_key, chunk_id) do update set digest = excluded.digest");
          digests.forEach(
              (key, digest) -> batch.add(number, key.documentKey(), key.chunkId(), digest));
          batch.execute();
        });
  }

  /** Notes that the records were deleted. */
  public void forget(Collection<Mirror.Key> keys) {
    write(
        sql -> {
          PreparedBatch batch =
              sql.prepareBatch(
                  "delete from mirror_records where mirror = ? and document_key = ? and chunk_id = ?");
          keys.forEach(key -> batch.add(number, key.documentKey(), key.chunkId()));
          batch.execute();
        });
  }

  public void advance(MirrorCursor cursor) {
    write(sql -> save(sql, cursor));
  }

  /** Goes back to the start of the log with every record in doubt, so that all are sent again. */
  public void startOver(long epoch) {
    write(
        sql -> {
          save(sql, MirrorCursor.START);
          sql.execute("update mirrors set epoch = ? where mirror = ?", epoch, number);
          sql.execute("update mirror_records set digest = ? where mirror = ?", IN_DOUBT, number);
        });
  }

  private void save(Handle sql, MirrorCursor cursor) {
    sql.execute(
        "update mirrors set applied_seq = ?, applied_at = ?, earlier_seq = ?, earlier_at = ?,"
            + " settled_seq = ? where mirror = ?",
        cursor.appliedSeq(),
        cursor.appliedAt(),
        cursor.earlierSeq(),
        cursor.earlierAt(),
        cursor.settledSeq(),
        number);
  }

  /**
   * Deletes the mirror once its records are gone, which frees the namespace for a new tenant of the
   * same id.
   */
  public void remove() {
    write(sql -> sql.execute("delete from mirrors where mirror = ?", number));
  }

  /** Makes sure that the lease outlasts one more remote call. */
  public void renew() {
    if (System.currentTimeMillis() - renewedAt > RENEW_AFTER.toMillis()) {
      write(sql -> {});
    }
  }

  /** Releases the lease. No worker can take the mirror again until {@code rest} has passed. */
  public void release(@Nullable String error, Duration rest) {
    database.write(
        sql ->
            sql.execute(
                "update mirrors set lease = null, busy_until = ?, error = ? where mirror = ? and lease = ?",
                System.currentTimeMillis() + rest.toMillis(),
                error,
                number,
                token));
  }

  private void write(Consumer<Handle> work) {
    renewedAt =
        database.write(
            sql -> {
              long now = System.currentTimeMillis();
              String renew = "update mirrors set busy_until = ? where mirror = ? and lease = ?";
              if (sql.execute(renew, now + TIME.toMillis(), number, token) == 0) {
                throw new CancellationException("Another follower has taken over");
              }
              work.accept(sql);
              return now;
            });
  }
}
