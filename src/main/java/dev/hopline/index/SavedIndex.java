package dev.hopline.index;

import dev.hopline.core.EmbedderId;
import dev.hopline.store.Json;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The metadata of an index's latest commit.
 *
 * @param seq the last entry of the change log that it holds; 0 for an empty index
 * @param embedder the model of its vectors
 * @param earlierFormat whether it has {@link Fields#EARLIER_FORMAT}, and must be replaced
 */
record SavedIndex(long seq, @Nullable EmbedderId embedder, boolean earlierFormat) {
  private static final Logger LOG = LoggerFactory.getLogger(SavedIndex.class);
  private static final String SEQ = "seq";
  private static final String STAMP = "stamp";
  private static final String EMBEDDER = "embedder";

  static SavedIndex empty(Tenant tenant) {
    return new SavedIndex(0, tenant.embedder(), false);
  }

  /**
   * The index in the folder, or an empty one if that is missing, damaged or of no use to the
   * tenant.
   *
   * @throws IOException if the folder cannot be read now, which says nothing about the index
   */
  static SavedIndex in(Path folder, TenantStore store, VectorLayout layout) throws IOException {
    Tenant tenant = store.tenant();
    if (!Files.isDirectory(folder)) {
      return empty(tenant);
    }
    long floor = store.log().floor();
    try (Directory directory = FSDirectory.open(folder, NoLockFactory.INSTANCE);
        DirectoryReader reader = DirectoryReader.open(directory)) {
      Map<String, String> commit = reader.getIndexCommit().getUserData();
      long seq = Long.parseLong(commit.getOrDefault(SEQ, "0"));
      String named = commit.get(EMBEDDER);
      EmbedderId embedder = named == null ? tenant.embedder() : Json.read(named, EmbedderId.class);
      boolean earlier = stamp(Fields.EARLIER_FORMAT, layout, embedder).equals(commit.get(STAMP));
      boolean known = earlier || stamp(Fields.FORMAT, layout, embedder).equals(commit.get(STAMP));
      if (!known || seq > tenant.logSeq() || seq < floor) {
        return empty(tenant);
      }
      // Lucene reads checksums only when it merges, and damaged vectors would fail silently.
      for (LeafReaderContext leaf : reader.leaves()) {
        leaf.reader().checkIntegrity();
      }
      return new SavedIndex(seq, embedder, earlier);
    } catch (IndexNotFoundException e) {
      return empty(tenant);
    } catch (IOException | RuntimeException e) {
      if (e instanceof IOException passing && !isDamage(e)) {
        throw passing;
      }
      LOG.warn(
          "The index of tenant {} is damaged and will be rebuilt: {}", tenant.id(), e.toString());
      return empty(tenant);
    }
  }

  /**
   * Whether the failure shows that the files are wrong, and not only that they could not be used.
   */
  static boolean isDamage(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CorruptIndexException
          || cause instanceof IndexFormatTooOldException
          || cause instanceof IndexFormatTooNewException
          || cause instanceof NoSuchFileException
          || cause instanceof EOFException) {
        // Lucene also reports a failure to read a commit as corruption, with the true cause inside.
        return !(cause.getCause() instanceof IOException inner) || isDamage(inner);
      }
    }
    return false;
  }

  Map<String, String> commitData(VectorLayout layout) {
    Map<String, String> data =
        new HashMap<>(
            Map.of(SEQ, String.valueOf(seq), STAMP, stamp(Fields.FORMAT, layout, embedder)));
    if (embedder != null) {
      data.put(EMBEDDER, Json.write(embedder));
    }
    return data;
  }

  private static String stamp(String format, VectorLayout layout, @Nullable EmbedderId embedder) {
    return format + " " + layout + " " + embedder;
  }
}
