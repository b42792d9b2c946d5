package dev.hopline.testing;

import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Extraction;
import dev.hopline.core.Metadata;
import dev.hopline.core.Readiness;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Upload;
import dev.hopline.core.Vectors;
import dev.hopline.store.Job;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.Revision;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Stores documents with given vectors, as ingestion would, with no model and no chunker. */
public record Publisher(Store store, TenantStore tenant) {

  /** A document with one chunk for each vector. */
  public record Sample(String id, Map<String, Object> metadata, List<float[]> vectors) {
    public String chunkId(float[] vector) {
      return Digests.of(id, Arrays.toString(vector));
    }
  }

  public static Publisher ofNewTenant(Store store, String id) {
    store.create(new TenantId(id), TenantSettings.DEFAULTS);
    return new Publisher(store, store.open(new TenantId(id)));
  }

  public static List<float[]> randomVectors(Random random, int count, int dimension) {
    List<float[]> vectors = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      float[] vector = new float[dimension];
      for (int place = 0; place < dimension; place++) {
        vector[place] = (float) random.nextGaussian();
      }
      vectors.add(Vectors.unit(vector));
    }
    return vectors;
  }

  public void publish(Sample... samples) {
    publish(List.of(samples));
  }

  public void publish(List<Sample> samples) {
    List<Revision> revisions = new ArrayList<>();
    Map<String, float[]> vectors = new HashMap<>();
    for (Sample sample : samples) {
      List<Revision.Part> parts = new ArrayList<>();
      for (float[] vector : sample.vectors()) {
        Chunk chunk =
            new Chunk(sample.chunkId(vector), List.of(), sample.id(), "text", null, List.of());
        parts.add(new Revision.Part(chunk, Extraction.NONE));
        vectors.put(chunk.id(), vector);
      }
      revisions.add(
          revision(
              new DocumentInfo(sample.id(), null, null, new Metadata(sample.metadata())), parts));
    }
    publish(revisions, "test", vectors);
  }

  /** Publishes the revisions; {@code vectors} has those of all their chunks, by chunk id. */
  public void publish(List<Revision> revisions, String embedder, Map<String, float[]> vectors) {
    List<Upload> uploads =
        revisions.stream()
            .map(one -> Upload.ofMarkdown(one.info(), "text", Statements.NONE))
            .toList();
    tenant.jobs().accept(uploads, Long.MAX_VALUE);
    Lease lease = store.queue().lease(Lane.INDEX, revisions.size(), Long.MAX_VALUE).orElseThrow();
    lease.commit(
        writer -> {
          for (int i = 0; i < revisions.size(); i++) {
            writer.publish(lease.tasks().get(i), revisions.get(i), embedder, vectors);
            writer.succeed(lease.tasks().get(i), Job.Outcome.INDEXED, List.of(), false);
          }
        });
  }

  public static Revision revision(DocumentInfo info, List<Revision.Part> parts) {
    return new Revision(
        info,
        "",
        "text",
        Statements.NONE,
        List.of(),
        new Readiness(Readiness.BEST, List.of()),
        parts);
  }
}
