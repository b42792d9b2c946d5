package dev.hopline.bench;

import dev.hopline.core.Chunk;
import dev.hopline.core.Digests;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Mention;
import dev.hopline.core.Metadata;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Vectors;
import dev.hopline.store.ChangeLog;
import dev.hopline.store.Revision;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import dev.hopline.testing.Publisher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Makes tenants of any size from an ingested one, without embedding. Each further copy of a chunk
 * has a third of its longer words changed, and noise added to its vector for a cosine of 0.9.
 */
final class VariedCorpus {
  /** Documents are spread evenly over this many values of the metadata field "bucket". */
  static final int BUCKETS = 100;

  private static final Pattern LONGER_WORD = Pattern.compile("\\p{L}{6,}");
  private static final double NOISE = 0.48;

  private record Copy(Revision revision, Map<String, float[]> vectors) {}

  private final Store store;
  private final String embedder;
  private final List<List<ChangeLog.FullChunk>> documents = new ArrayList<>();
  private final Random random = new Random(1);
  private int next;

  VariedCorpus(Store store, TenantStore source) {
    this.store = store;
    this.embedder = source.tenant().embedder().name();
    for (ChangeLog.Entry entry : source.log().after(0, Integer.MAX_VALUE)) {
      List<ChangeLog.FullChunk> chunks = new ArrayList<>();
      source.log().replay(entry, chunks::add);
      documents.add(chunks);
    }
    documents.sort(Comparator.comparing(chunks -> chunks.get(0).document().id()));
  }

  /** Writes a tenant of at least that many chunks, from documents that the last one did not get. */
  void write(String id, int chunks) {
    store.create(new TenantId(id), TenantSettings.DEFAULTS);
    TenantStore tenant = store.open(new TenantId(id));
    List<Copy> batch = new ArrayList<>();
    int written = 0;
    for (int made = 0; written < chunks; made++) {
      batch.add(copy(documents.get(next++ % documents.size()), made / documents.size(), made));
      written += batch.get(batch.size() - 1).vectors().size();
      if (batch.size() == 200 || written >= chunks) {
        publish(tenant, batch);
        batch.clear();
      }
    }
  }

  private Copy copy(List<ChangeLog.FullChunk> original, int round, int number) {
    UnaryOperator<String> vary = text -> round == 0 ? text : varied(text, round);
    DocumentInfo source = original.get(0).document();
    DocumentInfo info =
        new DocumentInfo(
            round + "/" + source.id(),
            vary.apply(source.displayTitle()),
            null,
            new Metadata(Map.of("bucket", number % BUCKETS)));
    List<Revision.Part> parts = new ArrayList<>();
    Map<String, float[]> vectors = new HashMap<>();
    for (ChangeLog.FullChunk full : original) {
      Chunk old = full.chunk();
      Chunk chunk =
          new Chunk(
              Digests.of(info.id(), old.id()),
              old.headings().stream().map(vary).toList(),
              vary.apply(old.text()),
              vary.apply(old.searchText()),
              null,
              old.links());
      List<Mention> mentions =
          full.extraction().mentions().stream()
              .map(
                  m ->
                      Mention.of(Entity.named(vary.apply(m.entity().name())), m.role(), m.origin()))
              .toList();
      parts.add(new Revision.Part(chunk, new Extraction(mentions, full.extraction().facts())));
      vectors.put(chunk.id(), round == 0 ? full.vector() : noisy(full.vector()));
    }
    return new Copy(Publisher.revision(info, parts), vectors);
  }

  private static String varied(String text, int round) {
    return LONGER_WORD
        .matcher(text)
        .replaceAll(
            word -> {
              boolean changed =
                  Math.floorMod(word.group().toLowerCase(Locale.ROOT).hashCode() + round, 3) == 0;
              return changed ? word.group() + "x" + (char) ('a' + round % 26) : word.group();
            });
  }

  private float[] noisy(float[] vector) {
    float[] noise = Publisher.randomVectors(random, 1, vector.length).get(0);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (float) (vector[i] + NOISE * noise[i]);
    }
    return Vectors.unit(noise);
  }

  private void publish(TenantStore tenant, List<Copy> copies) {
    Map<String, float[]> vectors = new HashMap<>();
    copies.forEach(copy -> vectors.putAll(copy.vectors()));
    new Publisher(store, tenant)
        .publish(copies.stream().map(Copy::revision).toList(), embedder, vectors);
  }
}
