package dev.hopline.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Filter;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Metadata;
import dev.hopline.core.Upload;
import java.util.regex.Pattern;
import org.jdbi.v3.core.Handle;

/**
 * Authorises the writes of confined keys. Such a key changes only documents that are in its scope
 * both before and after. That is checked when a write is accepted, and again when it takes effect,
 * since others may have written between.
 */
final class WriteRules {
  private static final Pattern FRONT_MATTER = Pattern.compile("\\uFEFF?\\s*(---|\\+\\+\\+)");
  private static final int OPENING_BYTES = 64;

  private WriteRules() {}

  static void checkUpload(Handle sql, TenantStore store, Upload upload) {
    DocumentInfo given = upload.given();
    // Front matter may supply what the filter asks for, and it is read only later.
    if (!given.id().startsWith(store.scope().prefix())
        || !(store.sees(given) || hasFrontMatter(upload))) {
      throw leavesScope(given.id());
    }
    checkStored(sql, store, store.scope().filter(), given.id());
  }

  private static boolean hasFrontMatter(Upload upload) {
    int length = Math.min(OPENING_BYTES, upload.content().length);
    return FRONT_MATTER.matcher(new String(upload.content(), 0, length, UTF_8)).lookingAt();
  }

  /** Throws unless a job that is confined to the filter may store this. */
  static void checkPublish(Handle sql, TenantStore store, Filter filter, DocumentInfo next) {
    if (!filter.matches(next.metadata())) {
      throw leavesScope(next.id());
    }
    checkStored(sql, store, filter, next.id());
  }

  private static void checkStored(Handle sql, TenantStore store, Filter filter, String id) {
    boolean hidden =
        sql.select(
                "select metadata_json from documents where tenant = ? and document_key = ?",
                store.number(),
                Documents.keyOf(id))
            .mapTo(String.class)
            .findOne()
            .filter(json -> !filter.matches(Json.read(json, Metadata.class)))
            .isPresent();
    if (hidden) {
      throw leavesScope(id);
    }
  }

  /**
   * The error for a document that is out of scope before or after the write. Both cases share a
   * message, so that it reveals little about hidden documents.
   */
  static HoplineException leavesScope(String id) {
    return HoplineException.forbidden(
        "This key may not write \""
            + id
            + "\": a document must be within the key's prefix and filter both before and after.");
  }
}
