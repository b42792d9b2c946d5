package dev.hopline.source.web;

import org.jspecify.annotations.Nullable;

/**
 * The state kept between syncs for a feed entry. Notes of database format 5 have only the first
 * three fields.
 *
 * @param stamp a digest of all that the feed says about it; null while its article has yet to be
 *     fetched
 * @param id the id that the feed last gave it, which need not be the one in its key
 * @param text a digest of the feed's own title and text
 * @param article the note of the linked page, if that is stored in place of the feed's text
 */
record EntryNote(
    String key,
    String link,
    @Nullable String stamp,
    @Nullable String id,
    @Nullable String text,
    @Nullable PageNote article) {

  static EntryNote of(String key, FeedEntry entry) {
    return new EntryNote(
        key, entry.canonicalLink(), entry.stamp(), entry.id(), entry.textDigest(), null);
  }

  EntryNote with(@Nullable PageNote page) {
    return new EntryNote(key, link, stamp, id, text, page);
  }

  EntryNote toBeFetchedAgain() {
    return new EntryNote(key, link, null, id, text, article);
  }

  /** Whether the stored article seemed unrelated to the entry, and so is to be fetched again. */
  boolean doubtsItsArticle() {
    return article != null && stamp == null;
  }

  /**
   * Whether the linked article is stored, given a source that fetches articles. A note of format 5
   * shows that by having a stamp.
   */
  boolean hasArticle() {
    return article != null || (text == null && stamp != null);
  }

  /**
   * Whether the feed gave the entry an id. A note of format 5 shows that only by a key that differs
   * from the link.
   */
  boolean hasId() {
    return text != null ? id != null : !key.replaceFirst("/$", "").equals(link);
  }
}
