package dev.hopline.store;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import dev.hopline.core.Upload;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Applies a CMS's webhook events to one source, ignoring duplicates and events that are older than
 * the last one applied to their document.
 */
@Internal
public final class EventWriter {
  /**
   * What every event has.
   *
   * @param identities it is a replay if an earlier event had any of them
   * @param at the CMS's time of it, in epoch milliseconds
   */
  public record Header(List<String> identities, String documentId, long at) {}

  /** A version of a document, ready to be queued. */
  public record Draft(SourceItem item, Upload upload) {}

  /** What became of an event. */
  public enum Verdict {
    ACCEPTED,
    REPLAYED,
    OUTDATED
  }

  /** Only an accepted event has a job. */
  public record Receipt(Verdict verdict, @Nullable String jobId) {}

  private record Latest(SourceItem item, long at) {
    /** A CMS may stamp a delete with the time of the last edit, so on a tie the delete wins. */
    boolean outdates(Header event) {
      return at > event.at() || (at == event.at() && item.textDigest().isEmpty());
    }
  }

  private interface Effect {
    void apply(Handle sql, SourceRow source, long job, Optional<SourceItem> before);
  }

  private final TenantStore store;
  private final String sourceName;

  public EventWriter(TenantStore store, String sourceName) {
    this.store = store;
    this.sourceName = sourceName;
  }

  /** Queues the version that {@code draft} makes, given the one before it. */
  public Receipt publish(
      Header event, Function<Optional<SourceItem>, Draft> draft, long maxQueuedBytes) {
    return accept(
        event,
        (sql, source, job, before) -> {
          Draft next = draft.apply(before);
          store.jobs().addUploads(sql, job, List.of(next.upload()), maxQueuedBytes);
          next.item().write(sql, source.number());
        });
  }

  /** Deletes the document. Its item stays, so that a late publish cannot bring it back. */
  public Receipt delete(Header event) {
    return accept(
        event,
        (sql, source, job, before) -> {
          store.sources().deleteDocument(sql, job, event.documentId());
          new SourceItem(event.documentId(), "", "", 0, null).write(sql, source.number());
        });
  }

  private Receipt accept(Header event, Effect effect) {
    String key = Documents.keyOf(event.documentId());
    return store.write(
        sql -> {
          SourceRow source = store.sources().get(sql, sourceName);
          if (!remember(sql, source, event)) {
            return new Receipt(Verdict.REPLAYED, null);
          }
          Optional<Latest> latest = latest(sql, source, key);
          if (latest.isPresent() && latest.get().outdates(event)) {
            return new Receipt(Verdict.OUTDATED, null);
          }
          String id = Jobs.newId();
          long job = store.sources().insertJob(sql, source, id, Job.Kind.EVENT);
          effect.apply(sql, source, job, latest.map(Latest::item));
          sql.execute(
              "update source_items set event_at = ? where source = ? and document_key = ?",
              event.at(),
              source.number(),
              key);
          return new Receipt(Verdict.ACCEPTED, id);
        });
  }

  /** Records the event's identities, and says whether all of them are new. */
  private static boolean remember(Handle sql, SourceRow source, Header event) {
    int added = 0;
    for (String identity : event.identities()) {
      added +=
          sql.execute(
              "insert into source_events (source, digest, received_at) values (?, ?, ?)"
                  + " on conflict (source, digest) do nothing",
              source.number(),
              Digests.of(identity),
              System.currentTimeMillis());
    }
    return added == event.identities().size();
  }

  private static Optional<Latest> latest(Handle sql, SourceRow source, String key) {
    return sql.select(
            "select * from source_items where source = ? and document_key = ?",
            source.number(),
            key)
        .map((row, context) -> new Latest(SourceItem.fromRow(row), row.getLong("event_at")))
        .findOne();
  }
}
