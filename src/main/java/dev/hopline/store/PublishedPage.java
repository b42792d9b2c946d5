package dev.hopline.store;

import dev.hopline.core.Digests;
import dev.hopline.core.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of one document's page in Notion. Times are epoch milliseconds, and 0 is none.
 *
 * @param marker a random token that identifies the page from its creation until it is written in
 *     full
 * @param attempts requests to create it that may have made a page which is not accounted for
 * @param version the document's version when it was last processed
 * @param digests of the page's properties and of each of its blocks; empty while they are written
 * @param retryAt when to process it again, even if the document is unchanged
 */
@Internal
public record PublishedPage(
    String documentId,
    String marker,
    Attempts attempts,
    @Nullable String pageId,
    String version,
    List<String> digests,
    long retryAt,
    @Nullable String error) {
  /** The number of attempts to create the page, and the times of the first and the last. */
  @Internal
  public record Attempts(int count, long first, long last) {
    public static final Attempts NONE = new Attempts(0, 0, 0);

    public Attempts plusOne(long now) {
      return new Attempts(count + 1, count == 0 ? now : first, now);
    }
  }

  static PublishedPage unpublished(String documentId) {
    return new PublishedPage(
        documentId, Digests.random(12), Attempts.NONE, null, "", List.of(), 0, null);
  }

  public PublishedPage withAttempts(Attempts other) {
    return new PublishedPage(documentId, marker, other, pageId, version, digests, retryAt, error);
  }

  /** A copy with that page id, or none, and with the page's content marked as unknown. */
  public PublishedPage withUnwrittenPage(@Nullable String id) {
    return new PublishedPage(documentId, marker, attempts, id, "", List.of(), 0, null);
  }

  public PublishedPage withDigests(List<String> written) {
    return new PublishedPage(
        documentId, marker, attempts, pageId, version, written, retryAt, error);
  }

  /**
   * A copy that is not due again until the document changes from that version, or until that time.
   */
  public PublishedPage resting(String atVersion, long until, @Nullable String failure) {
    return new PublishedPage(
        documentId, marker, attempts, pageId, atVersion, digests, until, failure);
  }
}
