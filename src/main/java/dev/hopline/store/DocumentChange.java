package dev.hopline.store;

import dev.hopline.core.Internal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry in a tenant's history.
 *
 * @param id rises with each change of the tenant
 * @param diff absent unless the text or title changed, and erased when the document is deleted
 * @param summary the chat model's summary of the diff, once someone has asked for it
 */
@Internal
public record DocumentChange(
    long id,
    String documentId,
    Kind kind,
    Instant at,
    @Nullable String diff,
    @Nullable String summary) {

  /** What happened to the document. */
  public enum Kind {
    ADDED,
    CHANGED,
    DELETED
  }

  public DocumentChange withSummary(String text) {
    return new DocumentChange(id, documentId, kind, at, diff, text);
  }
}
