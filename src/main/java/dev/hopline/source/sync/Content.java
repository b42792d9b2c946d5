package dev.hopline.source.sync;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.core.Upload;
import dev.hopline.read.Format;
import dev.hopline.read.ReadDocument;
import dev.hopline.store.EventWriter;
import dev.hopline.store.Json;
import dev.hopline.store.SourceItem;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A fetched document after parsing: its bytes for the pipeline, and the digests that detect a
 * change.
 */
@Internal
public final class Content {
  /** The metadata that says when the text last changed, in epoch milliseconds. */
  static final String CHANGED_AT = "changedAt";

  private final Upload upload;
  private final ReadDocument read;
  private final String text;
  private final String textDigest;
  private final String digest;

  /** Takes the upload, what the reader made of it, and its text as the pipeline will clean it. */
  Content(Upload upload, ReadDocument read, String text) {
    this.upload = upload;
    this.read = read;
    this.text = text;
    DocumentInfo given = upload.given();
    this.textDigest = Digests.of(title(), text);
    // Ignore an HTML page's own metadata, since many sites put their last build time in every
    // page's head.
    Metadata own = read.format() == Format.HTML ? Metadata.EMPTY : read.metadata();
    this.digest =
        Digests.of(
            textDigest,
            String.valueOf(given.url()),
            Json.write(new TreeMap<>(own.overriddenBy(given.metadata()).values())));
  }

  public String documentId() {
    return upload.given().id();
  }

  /** Empty if it has none. */
  public String title() {
    return requireNonNullElse(upload.given().title(), requireNonNullElse(read.title(), ""));
  }

  /** The title that the document gives itself, whatever its source calls it; empty if none. */
  public String ownTitle() {
    return requireNonNullElse(read.title(), "");
  }

  public String text() {
    return text;
  }

  public boolean needsJavaScript() {
    return read.needsJavaScript();
  }

  boolean isSameAs(SourceItem item) {
    return digest.equals(item.digest());
  }

  /**
   * The version to submit. Its change time advances only if its text or title has changed.
   *
   * @param firstChangedAt the change time if there is no earlier version
   */
  public EventWriter.Draft after(
      Optional<SourceItem> before, long firstChangedAt, @Nullable String noteJson) {
    long changedAt = firstChangedAt;
    if (before.isPresent()) {
      long earlier = before.get().changedAt();
      changedAt =
          before.get().textDigest().equals(textDigest)
              ? earlier
              : Math.max(earlier + 1, System.currentTimeMillis());
    }
    DocumentInfo given = upload.given();
    Metadata metadata = given.metadata().overriddenBy(new Metadata(Map.of(CHANGED_AT, changedAt)));
    return new EventWriter.Draft(
        new SourceItem(given.id(), textDigest, digest, changedAt, noteJson),
        new Upload(
            new DocumentInfo(given.id(), given.title(), given.url(), metadata),
            upload.content(),
            upload.contentType(),
            upload.statements()));
  }
}
