package dev.hopline.source.sync;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What a sync learned about one document: it has this text, is unchanged, is gone, or could not be
 * read. Only {@link Text} and {@link Gone} change the stored document. A connector chooses the
 * outcome, and {@link Sync#report} acts on it.
 */
@Internal
public sealed interface SyncOutcome {
  /**
   * The source gave the whole document. The note is kept so that the next sync can avoid fetching
   * it.
   */
  record Text(Content content, Object note) implements SyncOutcome {}

  /** The source says that the stored text is its present one. A note replaces the earlier one. */
  record Unchanged(@Nullable Object note) implements SyncOutcome {}

  /** The source says that it is gone, or a listing that can be trusted leaves it out. */
  record Gone() implements SyncOutcome {}

  /** Nothing is known. A stored version stays, and the source's status gives the cause. */
  record Unread(HoplineException cause, Result result) implements SyncOutcome {}

  /** How an unread document shows among the results of the sync's job. */
  enum Result {
    FAILED,
    UNCHANGED_WITH_WARNING,
    NONE
  }

  static SyncOutcome unchanged() {
    return new Unchanged(null);
  }

  static SyncOutcome gone() {
    return new Gone();
  }

  static SyncOutcome failed(HoplineException cause) {
    return new Unread(cause, Result.FAILED);
  }

  /** For a state that a retry will not mend, and that should not fail every sync. */
  static SyncOutcome doubted(String reason) {
    return new Unread(HoplineException.unreadable(reason), Result.UNCHANGED_WITH_WARNING);
  }

  /** For a document that the sync did not get to, for a reason that it reports once for all. */
  static SyncOutcome notReached(String reason) {
    return new Unread(HoplineException.unreadable(reason), Result.NONE);
  }
}
