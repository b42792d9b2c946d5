package dev.hopline.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hopline.core.Metadata;
import dev.hopline.core.Scope;
import dev.hopline.core.Threads;
import dev.hopline.store.Database;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import dev.hopline.testing.Publisher;
import dev.hopline.testing.Publisher.Sample;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a vector index promises, both right after a write and once it has caught up. */
public abstract class VectorIndexContract {
  protected static final int DIMENSION = 384;

  @TempDir Path folder;
  protected final Random random = new Random(7);
  protected Store store;
  protected VectorIndex vectors;
  protected Publisher acme;

  private final Map<String, Sample> held = new HashMap<>();
  private Database database;
  private Indexes indexes;

  protected abstract VectorLayout layout();

  protected abstract VectorIndex open(Store store);

  /** Stops what {@link #open} started. */
  protected void close() {}

  /** How long the index may take to show what it has been told. */
  protected Duration visibilityDelay() {
    return Duration.ZERO;
  }

  /** The share of the true neighbours that must be found. */
  protected double recall() {
    return 1;
  }

  @BeforeEach
  protected void start() {
    database = Database.sqlite(folder.resolve("test.db"));
    store = new Store(database);
    indexes = new Indexes(folder.resolve("index"), layout(), store);
    vectors = open(store);
    acme = Publisher.ofNewTenant(store, "acme");
  }

  @AfterEach
  protected void stop() {
    for (TenantStore tenant : store.list(null, 10).items()) {
      store.delete(tenant);
      vectors.awaitErased(tenant.tenant());
    }
    close();
    indexes.close();
    database.close();
  }

  protected void settle() {
    store.list(null, 10).items().forEach(vectors::awaitCurrent);
    Threads.sleep(visibilityDelay());
  }

  protected Sample sample(String id, int chunks, Map<String, Object> metadata) {
    return new Sample(id, metadata, Publisher.randomVectors(random, chunks, DIMENSION));
  }

  protected void put(List<Sample> samples) {
    acme.publish(samples);
    samples.forEach(sample -> held.put(sample.id(), sample));
  }

  protected List<String> nearest(Scope scope, float[] query, int count) {
    TenantStore tenant = acme.tenant().reopen();
    return indexes.read(
        tenant,
        scope,
        snapshot -> {
          List<Scored> found = vectors.nearest(tenant, snapshot, scope, query, count);
          assertThat(found)
              .isSortedAccordingTo(Comparator.comparingDouble(Scored::score).reversed());
          for (Scored hit : found) {
            float[] vector = snapshot.vectors(new int[] {hit.slot()}).get(0);
            assertThat(hit.score()).isCloseTo(Snapshot.dot(query, vector), within(1e-4f));
          }
          return found.stream().map(hit -> snapshot.load(hit.slot()).chunk().id()).toList();
        });
  }

  /** Compares a search with one through everything that the test has stored. */
  protected void assertFindsNearest(Scope scope, float[] query, int count) {
    Map<String, Float> cosines = new HashMap<>();
    for (Sample sample : held.values()) {
      if (scope.contains(sample.id(), new Metadata(sample.metadata()))) {
        sample
            .vectors()
            .forEach(vector -> cosines.put(sample.chunkId(vector), Snapshot.dot(query, vector)));
      }
    }
    List<String> best =
        cosines.keySet().stream()
            .sorted(Comparator.<String, Float>comparing(cosines::get).reversed())
            .limit(count)
            .toList();
    List<String> found = nearest(scope, query, count);
    assertThat(found)
        .as("%s", scope)
        .hasSameSizeAs(best)
        .doesNotHaveDuplicates()
        .allMatch(cosines::containsKey);
    assertThat(found.stream().filter(best::contains).count())
        .as("%s", scope)
        .isGreaterThanOrEqualTo((long) (recall() * best.size()));
  }

  private void nowAndLater(Runnable check) {
    check.run();
    settle();
    check.run();
  }

  protected float[] anyQuery() {
    return Publisher.randomVectors(random, 1, DIMENSION).get(0);
  }

  @Test
  protected void findsTheNearestChunksWhateverTheirDocumentsAreCalled() {
    put(
        Stream.of("報告.md", "資料.md", "a b#c", "長".repeat(1_000))
            .map(id -> sample(id, 40, Map.of()))
            .toList());
    nowAndLater(
        () -> {
          assertFindsNearest(Scope.ALL, anyQuery(), 10);
          assertFindsNearest(Scope.ALL, anyQuery(), 200);
        });
  }

  @Test
  protected void replacedAndDeletedChunksGoAtOnceAndOthersTakeTheirPlaces() {
    Sample replaced = sample("replaced", 200, Map.of());
    put(List.of(replaced, sample("deleted", 200, Map.of()), sample("kept", 40, Map.of())));
    settle();
    put(List.of(sample("replaced", 15, Map.of())));
    acme.tenant().documents().delete("deleted");
    held.remove("deleted");
    nowAndLater(() -> assertFindsNearest(Scope.ALL, replaced.vectors().get(0), 10));
  }

  @Test
  protected void aNewChunkIsFoundAtOnceAmongOldOnes() {
    put(List.of(sample("old", 100, Map.of())));
    settle();
    Sample fresh = sample("new", 1, Map.of());
    put(List.of(fresh));
    float[] vector = fresh.vectors().get(0);
    nowAndLater(() -> assertThat(nearest(Scope.ALL, vector, 5)).startsWith(fresh.chunkId(vector)));
  }

  @Test
  protected void changedMetadataHoldsAtOnce() {
    Sample moved = sample("moved", 50, Map.of("shelf", "a"));
    put(
        List.of(
            moved, sample("a", 50, Map.of("shelf", "a")), sample("b", 50, Map.of("shelf", "b"))));
    settle();
    put(List.of(new Sample("moved", Map.of("shelf", "b"), moved.vectors())));
    nowAndLater(
        () -> {
          assertFindsNearest(Scope.of(Map.of("shelf", "a"), null), moved.vectors().get(0), 10);
          assertFindsNearest(Scope.of(Map.of("shelf", "b"), null), moved.vectors().get(0), 10);
        });
  }

  @Test
  protected void everyFilterAndPrefixStillFillsTheCount() {
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      Map<String, Object> metadata = new HashMap<>();
      metadata.putAll(
          Map.of("n", i, "even", i % 2 == 0, "tags", List.of("t" + i % 3, "u" + i % 5)));
      metadata.put(
          i % 4 == 0 ? "text_segment" : "hopline_unfiltered", i % 3 == 0 ? "x" : (Object) 1);
      String day = LocalDate.ofEpochDay(i - 3).toString();
      metadata.put("at", List.of(day, day + "T23:30Z", List.of(day), "some day").get(i % 4));
      samples.add(sample("d" + i + "/page", 6, metadata));
    }
    put(samples);
    List<Map<String, ?>> conditions =
        List.of(
            Map.of("n", 7),
            Map.of("n", Map.of("$gt", 0, "$lt", 30)),
            Map.of("n", Map.of("$gte", 50)),
            Map.of("at", Map.of("$gt", "1970-01-03", "$lte", "1970-01-20T12:00+02:00")),
            Map.of("at", Map.of("$lt", "1970-01-02")),
            Map.of("n", Map.of("$in", List.of())),
            Map.of("even", Map.of("$ne", true)),
            Map.of("tags", Map.of("$nin", List.of("t0", "u1"))),
            Map.of("tags", "u2"),
            Map.of("text_segment", Map.of("$exists", false)),
            Map.of("text_segment", "x"),
            Map.of("hopline_unfiltered", Map.of("$in", List.of("x", "y", 1, true))));
    nowAndLater(
        () -> {
          for (Map<String, ?> condition : conditions) {
            Map<String, ?> other = conditions.get(random.nextInt(conditions.size()));
            assertFindsNearest(Scope.of(condition, null), anyQuery(), 5);
            assertFindsNearest(
                Scope.of(Map.of("$or", List.of(condition, other)), null), anyQuery(), 5);
            assertFindsNearest(
                Scope.of(Map.of("$and", List.of(condition, other)), null), anyQuery(), 5);
            assertFindsNearest(Scope.of(condition, "d1"), anyQuery(), 5);
          }
        });
  }

  @Test
  protected void aDocumentWithTheMostMetadataAllowedIsStillFiltered() {
    Map<String, Object> metadata = new HashMap<>(Map.of("shelf", "a"));
    IntStream.range(0, 3_000).forEach(i -> metadata.put("k" + Integer.toString(i, 36), 1));
    Sample large = sample("large", 1, Metadata.checked("metadata", metadata).values());
    put(
        List.of(
            large, sample("a", 50, Map.of("shelf", "a")), sample("b", 50, Map.of("shelf", "b"))));
    nowAndLater(
        () -> {
          assertFindsNearest(Scope.of(Map.of("shelf", "a"), null), large.vectors().get(0), 3);
          assertFindsNearest(Scope.of(Map.of("shelf", "b"), null), large.vectors().get(0), 3);
        });
  }

  @Test
  protected void anotherTenantsChunksNeitherShowNorCrowdOut() {
    Sample theirs = sample("same", 200, Map.of());
    Publisher.ofNewTenant(store, "other").publish(theirs);
    put(List.of(sample("same", 50, Map.of())));
    nowAndLater(() -> assertFindsNearest(Scope.ALL, theirs.vectors().get(0), 10));
  }
}
