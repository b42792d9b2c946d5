package dev.hopline.source.sync;

import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Internal;
import dev.hopline.core.Metadata;
import dev.hopline.core.Statements;
import dev.hopline.core.Texts;
import dev.hopline.core.Upload;
import dev.hopline.store.Document;
import dev.hopline.store.Documents;
import dev.hopline.store.SourceRow;
import dev.hopline.store.TenantStore;
import java.util.Map;
import java.util.Optional;

/**
 * Converts what one source fetches into documents: assigns their ids, adds the source's metadata
 * and parses them. It also looks up their stored versions, and writes nothing.
 */
@Internal
public final class Intake {
  /** A longer key is truncated in its document id. */
  @Internal public static final int KEY_CHARS = 800;

  private final TenantStore tenant;
  private final SourceRow source;
  private final Metadata metadata;
  private final ContentReader reader;

  public Intake(
      TenantStore tenant, SourceRow source, Map<String, Object> metadata, ContentReader reader) {
    this.tenant = tenant;
    this.source = source;
    this.metadata =
        new Metadata(metadata).overriddenBy(new Metadata(Map.of("source", source.name())));
    this.reader = reader;
  }

  /**
   * The document id for a key. A key that has to be shortened or cleaned gets a digest appended,
   * which keeps the id unique.
   */
  public String idOf(String key) {
    String fit = Texts.head(Texts.oneLine(key), KEY_CHARS);
    return source.prefix()
        + (fit.equals(key) && !key.isEmpty() ? key : fit + "~" + Digests.of(key));
  }

  /** Throws a {@link HoplineException} if the document cannot be read. */
  public Content read(Found found) {
    Metadata all = new Metadata(found.metadata()).overriddenBy(metadata);
    DocumentInfo info =
        new DocumentInfo(
            idOf(found.key()),
            found.title(),
            found.url(),
            Metadata.checked("metadata", all.values()));
    return reader.read(
        new Upload(info, found.bytes(), found.contentType(), Statements.NONE),
        tenant.tenant().settings().cleaner());
  }

  /**
   * The change time for a document that is new to this source: now, unless an earlier source of
   * this name left the same text stored.
   */
  public long firstChangedAt(Content content) {
    Object earlier =
        stored(content)
            .filter(stored -> stored.markdown().equals(content.text()))
            .map(stored -> stored.document().info().metadata().values().get(Content.CHANGED_AT))
            .orElse(null);
    return earlier instanceof Number millis ? millis.longValue() : System.currentTimeMillis();
  }

  /** The tenant's document of that id, whichever version it is. */
  public Optional<Document> held(String id) {
    return tenant.documents().find(id);
  }

  /** The document that the content would replace. */
  public Optional<Documents.WithText> stored(Content content) {
    return tenant.documents().findWithText(content.documentId());
  }
}
