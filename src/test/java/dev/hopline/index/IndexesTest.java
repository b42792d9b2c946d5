package dev.hopline.index;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.core.Filter;
import dev.hopline.core.Scope;
import dev.hopline.core.Vectors;
import dev.hopline.store.Database;
import dev.hopline.store.Store;
import dev.hopline.testing.Publisher;
import dev.hopline.testing.Publisher.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.LeafReaderContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexesTest {
  @TempDir Path folder;

  private final Random random = new Random(19);
  private Database database;
  private Store store;
  private Indexes indexes;

  @BeforeEach
  void start() {
    database = Database.sqlite(folder.resolve("test.db"));
    store = new Store(database);
    indexes = new Indexes(folder.resolve("index"), VectorLayout.GRAPH, store);
  }

  @AfterEach
  void stop() {
    indexes.close();
    database.close();
  }

  private Sample sample(String id, int chunks) {
    return new Sample(id, Map.of(), Publisher.randomVectors(random, chunks, 16));
  }

  private <T> T read(Publisher tenant, Function<Snapshot, T> read) {
    return indexes.read(tenant.tenant().reopen(), Scope.ALL, read);
  }

  private void awaitGraph(Publisher tenant) {
    indexes.start();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                read(
                    tenant,
                    snapshot ->
                        snapshot.leaves().stream().allMatch(MergeTimeHnswFormat::hasGraph)));
  }

  private Path folderOf(Publisher tenant) {
    return folder.resolve("index").resolve(tenant.tenant().tenant().uid());
  }

  @Test
  void aPassingErrorOfTheDiskLeavesTheIndexInPlace() throws IOException {
    Publisher acme = Publisher.ofNewTenant(store, "acme");
    acme.publish(sample("a", 3));
    read(acme, Snapshot::size);
    indexes.close();
    indexes = new Indexes(folder.resolve("index"), VectorLayout.GRAPH, store);
    Path witness = Files.createFile(folderOf(acme).resolve("witness"));
    AtomicBoolean failed = new AtomicBoolean();

    int size =
        read(
            acme,
            snapshot -> {
              if (!failed.getAndSet(true)) {
                throw new UncheckedIOException(new IOException("Too many open files"));
              }
              return snapshot.size();
            });

    assertThat(size).isEqualTo(3);
    assertThat(witness).exists();
  }

  @Test
  void equalScoresAreCutTheSameWayWhateverTheOrderOfIngestion() {
    List<float[]> vector = Publisher.randomVectors(random, 1, 16);
    List<Sample> samples =
        new ArrayList<>(
            IntStream.range(0, 30).mapToObj(at -> new Sample("d" + at, Map.of(), vector)).toList());
    Function<Snapshot, List<String>> best =
        snapshot ->
            Stream.concat(
                    ExactSearch.all(snapshot, vector.get(0), 5).stream(),
                    snapshot.keywords("text").best(5).stream())
                .map(hit -> snapshot.load(hit.slot()).document().id())
                .toList();
    Publisher forwards = Publisher.ofNewTenant(store, "forwards");
    forwards.publish(samples);
    Collections.reverse(samples);
    Publisher backwards = Publisher.ofNewTenant(store, "backwards");
    backwards.publish(samples);

    assertThat(read(forwards, best)).hasSize(10).isEqualTo(read(backwards, best));
  }

  @Test
  void aLargeIndexGetsAGraphThatFindsNearlyAllNeighbours() {
    Publisher acme = Publisher.ofNewTenant(store, "acme");
    acme.publish(IntStream.range(0, 70).mapToObj(at -> sample("d" + at, 100)).toList());
    awaitGraph(acme);
    acme.tenant().documents().deletePrefix("d69");
    acme.publish(sample("late", 20));

    long found = 0;
    for (float[] query : Publisher.randomVectors(random, 20, 16)) {
      found +=
          read(
              acme,
              snapshot -> {
                Set<Integer> exact =
                    ExactSearch.all(snapshot, query, 10).stream()
                        .map(Scored::slot)
                        .collect(toSet());
                return new LuceneVectors()
                    .nearest(acme.tenant(), snapshot, Scope.ALL, query, 10).stream()
                        .filter(hit -> exact.contains(hit.slot()))
                        .count();
              });
    }
    assertThat(found).isGreaterThanOrEqualTo(190);
  }

  @Test
  void aNarrowGraphSearchFindsTheRightClusterOfNearCopies() {
    Publisher acme = Publisher.ofNewTenant(store, "acme");
    List<float[]> centres = Publisher.randomVectors(random, 120, 32);
    acme.publish(
        IntStream.range(0, centres.size())
            .mapToObj(at -> new Sample("d" + at, Map.of(), nearCopiesOf(centres.get(at), 60)))
            .toList());
    awaitGraph(acme);
    long found =
        Publisher.randomVectors(random, 100, 32).stream()
            .filter(
                query ->
                    read(
                        acme,
                        snapshot -> {
                          int exact = ExactSearch.all(snapshot, query, 1).get(0).slot();
                          int approximate =
                              searchGraph(snapshot, query, 10, Integer.MAX_VALUE).get(0).slot();
                          return snapshot.documentOf(exact) == snapshot.documentOf(approximate);
                        }))
            .count();
    assertThat(found).isGreaterThanOrEqualTo(85);
    List<Scored> givenUp = read(acme, snapshot -> searchGraph(snapshot, centres.get(0), 100, 5));
    assertThat(givenUp).isEmpty();
  }

  private List<float[]> nearCopiesOf(float[] centre, int count) {
    List<float[]> copies = new ArrayList<>();
    for (float[] copy : Publisher.randomVectors(random, count, centre.length)) {
      for (int i = 0; i < copy.length; i++) {
        copy[i] = centre[i] + 0.05f * copy[i];
      }
      copies.add(Vectors.unit(copy));
    }
    return copies;
  }

  private static List<Scored> searchGraph(
      Snapshot snapshot, float[] query, int beam, int maxComparisons) {
    TopChunks best = new TopChunks(snapshot, beam);
    for (LeafReaderContext leaf : snapshot.leaves()) {
      Snapshot.unchecked(
          () ->
              new HnswSearch(leaf, query)
                  .offerNearest(snapshot.slots().of(leaf), beam, maxComparisons, best));
    }
    return best.toList();
  }

  @Test
  void aDocumentsChunksLieSideBySideThoughSeveralThreadsIndex() {
    Publisher acme = Publisher.ofNewTenant(store, "acme");
    acme.publish(IntStream.range(0, 40).mapToObj(at -> sample("d" + at, 25)).toList());
    List<Integer> positions =
        read(
            acme,
            snapshot -> IntStream.range(0, snapshot.size()).mapToObj(snapshot::position).toList());
    assertThat(positions).isEqualTo(IntStream.range(0, 1_000).mapToObj(slot -> slot % 25).toList());
  }

  @Test
  void anIndexThatWasClosedToMakeRoomComesBackWhole() {
    List<Publisher> tenants =
        IntStream.range(0, Indexes.MAX_OPEN + 3)
            .mapToObj(at -> Publisher.ofNewTenant(store, "t" + at))
            .toList();
    Publisher first = tenants.get(0);
    for (Publisher tenant : tenants) {
      tenant.publish(sample("a", 2));
      assertThat(read(tenant, Snapshot::size)).isEqualTo(2);
    }
    // Without the background thread, only closing saves an index.
    assertThat(folderOf(first).toFile().list()).anyMatch(name -> name.startsWith("segments_"));
    assertThat(folderOf(tenants.get(Indexes.MAX_OPEN)).toFile().list())
        .noneMatch(name -> name.startsWith("segments_"));

    first.publish(sample("b", 3));
    assertThat(read(first, Snapshot::size)).isEqualTo(5);
  }

  @Test
  void anIndexFromBeforeForgottenDeletionsIsBuiltAnew() {
    Publisher acme = Publisher.ofNewTenant(store, "acme");
    acme.publish(sample("kept", 2), sample("gone", 3));
    assertThat(read(acme, Snapshot::size)).isEqualTo(5);
    indexes.close();

    acme.tenant().documents().delete("gone");
    Instant tomorrow = Instant.now().plus(Duration.ofDays(1));
    store.trimChangeLogs(tomorrow);
    assertThat(acme.tenant().log().countAfter(0)).isEqualTo(2);
    store.trimChangeLogs(tomorrow);
    assertThat(acme.tenant().log().countAfter(0)).isEqualTo(1);

    indexes = new Indexes(folder.resolve("index"), VectorLayout.GRAPH, store);
    assertThat(read(acme, Snapshot::size)).isEqualTo(2);
  }

  @Test
  void theCacheOfScopesDoesNotKeepTheirFilters() {
    Publisher acme = Publisher.ofNewTenant(store, "acme");
    acme.publish(sample("a", 2));
    Scope scope = Scope.of(Map.of("team", Map.of("$nin", List.of("red", "blue"))), null);
    WeakReference<Filter> filter = new WeakReference<>(scope.filter());
    assertThat(indexes.read(acme.tenant().reopen(), scope, Snapshot::leaves)).isNotEmpty();
    scope = Scope.ALL;

    await()
        .until(
            () -> {
              System.gc();
              return filter.get() == null;
            });
    assertThat(indexes.read(acme.tenant().reopen(), scope, Snapshot::size)).isEqualTo(2);
  }
}
