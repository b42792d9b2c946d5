package dev.hopline.ingest;

import dev.hopline.core.Chunk;
import dev.hopline.model.Embedder;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.Lease;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Embeds what the documents of one lease still need, in batches that span documents. */
final class BatchEmbedding {
  /** The number of texts to embed between checks that the lease is still held. */
  private static final int TEXTS_BETWEEN_CHECKS = 512;

  private record Wanted(IndexTask document, Chunk chunk) {
    String text() {
      return document.embeddingText(chunk);
    }
  }

  private final Embedder embedder;
  private final Lease lease;
  private final boolean stage;

  /** With {@code stage}, each batch is stored at once, so a later failure does not lose it. */
  BatchEmbedding(Embedder embedder, Lease lease, boolean stage) {
    this.embedder = embedder;
    this.lease = lease;
    this.stage = stage;
  }

  /** Gives each document its vectors or a failure. */
  void embed(List<IndexTask> documents) {
    try {
      embedAll(documents);
    } catch (UpstreamException e) {
      List<IndexTask> unfinished =
          documents.stream()
              .filter(document -> document.failure == null && !document.toEmbed.isEmpty())
              .toList();
      if (e.kind() == UpstreamException.Kind.THIS_CALL && unfinished.size() > 1) {
        // One unusable vector must not fail the documents that shared its batch.
        unfinished.forEach(document -> embed(List.of(document)));
      } else {
        unfinished.forEach(document -> document.failure = e);
      }
    }
  }

  private void embedAll(List<IndexTask> documents) {
    List<Wanted> wanted = new ArrayList<>();
    for (IndexTask document : documents) {
      document.toEmbed.values().forEach(chunk -> wanted.add(new Wanted(document, chunk)));
    }
    for (int from = 0; from < wanted.size(); from += TEXTS_BETWEEN_CHECKS) {
      if (from > 0 && !lease.isHeld()) {
        return;
      }
      List<Wanted> slice =
          wanted.subList(from, Math.min(wanted.size(), from + TEXTS_BETWEEN_CHECKS)).stream()
              .filter(text -> text.document().failure == null)
              .toList();
      embedder.embedPassages(
          slice.stream().map(Wanted::text).toList(),
          lease.usage(),
          batch -> keep(slice, batch),
          refused -> slice.get(refused.index()).document().failure = refused.reason());
    }
  }

  private void keep(List<Wanted> slice, Embedder.Batch batch) {
    Map<IndexTask, Map<String, float[]>> byDocument = new LinkedHashMap<>();
    for (int i = 0; i < batch.vectors().size(); i++) {
      Wanted wanted = slice.get(batch.first() + i);
      byDocument
          .computeIfAbsent(wanted.document(), document -> new HashMap<>())
          .put(wanted.chunk().id(), batch.vectors().get(i));
      wanted.document().toEmbed.remove(wanted.chunk().id());
    }
    byDocument.forEach((document, vectors) -> document.vectors.putAll(vectors));
    if (stage) {
      lease.commit(
          writer ->
              byDocument.forEach(
                  (document, vectors) -> writer.stage(document.task, embedder.name(), vectors)));
    }
  }
}
