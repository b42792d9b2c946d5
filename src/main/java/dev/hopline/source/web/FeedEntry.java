package dev.hopline.source.web;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.source.fetch.Urls;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a feed.
 *
 * @param id the feed's own name for it
 * @param html its content, else its summary
 */
record FeedEntry(
    @Nullable String id,
    @Nullable HttpUrl link,
    @Nullable String title,
    String html,
    Map<String, Object> metadata,
    @Nullable Instant updated) {

  /** The link without what differs between mentions of one page; empty if there is none. */
  String canonicalLink() {
    return link == null ? "" : Urls.key(link).replaceFirst("/$", "");
  }

  /** Names it within its source. */
  String key() {
    if (id != null) {
      HttpUrl address = HttpUrl.parse(id);
      return address == null ? id : Urls.key(address);
    }
    return link != null ? Urls.key(link) : digestKey();
  }

  /** For an entry that neither an id nor a link tells from the others. */
  String digestKey() {
    return Digests.of(requireNonNullElse(title, html), String.valueOf(metadata.get("publishedAt")));
  }

  /** Changes with anything that the feed says about it. */
  String stamp() {
    return Digests.of(
        String.valueOf(link),
        String.valueOf(title),
        html,
        new TreeMap<>(metadata).toString(),
        String.valueOf(updated));
  }
}
