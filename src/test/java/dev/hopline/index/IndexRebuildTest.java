package dev.hopline.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Scope;
import dev.hopline.store.Database;
import dev.hopline.store.Job;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.Store;
import dev.hopline.store.Task;
import dev.hopline.store.TenantStore;
import dev.hopline.testing.Publisher;
import dev.hopline.testing.Publisher.Sample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The index of a tenant that has just changed its embedder. */
class IndexRebuildTest {
  private static final int CHUNKS = IndexHolder.LEAST_CHUNKS_TO_SERVE_OUTDATED;
  private static final EmbedderId OLD = new EmbedderId("test", 8);
  private static final EmbedderId NEW = new EmbedderId("test", 12);

  @TempDir Path folder;
  private final Random random = new Random(3);
  private volatile CompletableFuture<Boolean> mayBuild = new CompletableFuture<>();
  private Database database;
  private Store store;
  private Publisher acme;
  private Indexes indexes;

  @BeforeEach
  void changeTheEmbedderOfALargeTenant() {
    database = Database.sqlite(folder.resolve("test.db"));
    store = new Store(database);
    acme = Publisher.ofNewTenant(store, "acme");
    acme.publish(sample("long", CHUNKS, OLD), sample("short", 1, OLD));
    start();
    assertServes(OLD, CHUNKS + 1);
    changeTo(NEW);
  }

  private void start() {
    ExecutorService builder = Executors.newSingleThreadExecutor();
    Future<Boolean> unused = builder.submit(() -> mayBuild.get());
    indexes =
        new Indexes(
            folder.resolve("index"), VectorLayout.GRAPH, store, builder, new RightOfWay(), false);
  }

  @AfterEach
  void stop() {
    indexes.close();
    database.close();
  }

  private Sample sample(String id, int chunks, EmbedderId embedder) {
    return new Sample(id, Map.of(), Publisher.randomVectors(random, chunks, embedder.dimension()));
  }

  private void changeTo(EmbedderId embedder) {
    TenantStore tenant = acme.tenant();
    tenant.embedderChanges().start(embedder.name());
    Lease lease = store.queue().lease(Lane.EMBED, 10, Long.MAX_VALUE).orElseThrow();
    for (Task task : lease.tasks()) {
      Map<String, float[]> vectors = new HashMap<>();
      for (String chunk : tenant.chunks().idsOf(task.documentId())) {
        vectors.put(chunk, Publisher.randomVectors(random, 1, embedder.dimension()).get(0));
      }
      lease.commit(
          writer -> {
            writer.stage(task, embedder.name(), vectors);
            writer.succeed(task, Job.Outcome.INDEXED, List.of(), false);
            writer.moveIfComplete(task, embedder);
          });
    }
  }

  private void assertServes(EmbedderId embedder, int chunks) {
    float[] query = Publisher.randomVectors(random, 1, embedder.dimension()).get(0);
    List<Scored> all =
        indexes.read(
            acme.tenant().reopen(),
            Scope.ALL,
            snapshot -> {
              assertThat(snapshot.embedder()).isEqualTo(embedder);
              return ExactSearch.all(snapshot, query, 2 * CHUNKS);
            });
    assertThat(all).hasSize(chunks);
  }

  private List<float[]> vectorsOf(Sample sample) {
    String chunk = sample.chunkId(sample.vectors().get(0));
    return indexes.read(
        acme.tenant().reopen(),
        Scope.ALL,
        snapshot -> snapshot.vectors(new int[] {snapshot.postings().slotOf(chunk).orElseThrow()}));
  }

  @Test
  void theOldIndexServesAndFollowsChangesUntilTheNewOneIsBuilt() {
    assertServes(OLD, CHUNKS + 1);
    Sample added = sample("short", 3, NEW);
    acme.publish(added);
    assertServes(OLD, CHUNKS + 3);

    mayBuild.complete(true);
    await().untilAsserted(() -> assertServes(NEW, CHUNKS + 3));
    assertThat(vectorsOf(added)).containsExactly(added.vectors().get(0));
    assertThat(folder.resolve("index").toFile().list()).hasSize(1);
  }

  @Test
  void searchesThatRunWhileTheIndexIsReplacedAllSeeEveryChunk() {
    int searches = 0;
    EmbedderId served = OLD;
    while (served.equals(OLD)) {
      if (++searches == 10) {
        mayBuild.complete(true);
      }
      served =
          indexes.read(
              acme.tenant().reopen(),
              Scope.ALL,
              snapshot -> {
                float[] query =
                    Publisher.randomVectors(random, 1, snapshot.embedder().dimension()).get(0);
                assertThat(ExactSearch.all(snapshot, query, 2 * CHUNKS)).hasSize(CHUNKS + 1);
                return snapshot.embedder();
              });
    }
    assertThat(searches).isGreaterThanOrEqualTo(10);
  }

  @Test
  void anIndexOfTheEarlierFormatServesUntilItIsReplacedButNotRangesOfDates() throws IOException {
    mayBuild.complete(true);
    await().untilAsserted(() -> assertServes(NEW, CHUNKS + 1));
    indexes.close();
    stampAsEarlierFormat(folder.resolve("index").resolve(acme.tenant().tenant().uid()));
    mayBuild = new CompletableFuture<>();
    start();
    Scope recent = Scope.of(Map.of("day", Map.of("$gte", "2026-01-01")), null);
    ThrowingCallable byDate = () -> indexes.read(acme.tenant().reopen(), recent, Snapshot::size);

    acme.publish(sample("added", 2, NEW));
    assertServes(NEW, CHUNKS + 3);
    assertThatThrownBy(byDate).isInstanceOf(RetryLaterException.class);

    mayBuild.complete(true);
    await().untilAsserted(() -> assertThatCode(byDate).doesNotThrowAnyException());
    assertServes(NEW, CHUNKS + 3);
  }

  private static void stampAsEarlierFormat(Path index) throws IOException {
    try (Directory directory = FSDirectory.open(index)) {
      SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
      Map<String, String> data = new HashMap<>(commit.getUserData());
      data.put("stamp", data.get("stamp").replaceFirst(Fields.FORMAT, Fields.EARLIER_FORMAT));
      commit.setUserData(data, true);
      commit.commit(directory);
    }
  }

  @Test
  void anIndexThatIsFarBehindIsNotServed() {
    acme.publish(IntStream.range(0, 100).mapToObj(i -> sample("n" + i, 1, NEW)).toList());
    assertServes(NEW, CHUNKS + 101);
  }

  @Test
  void theOldIndexAlsoServesAfterARestart() {
    indexes.close();
    start();
    assertServes(OLD, CHUNKS + 1);
    mayBuild.complete(true);
    await().untilAsserted(() -> assertServes(NEW, CHUNKS + 1));
  }

  @Test
  void anIndexThatMissedVectorsIsReplacedEvenIfTheTenantChangesBack() {
    Sample added = sample("added", 1, NEW);
    acme.publish(added);
    assertThat(vectorsOf(added)).containsExactly(new float[OLD.dimension()]);
    changeTo(OLD);
    mayBuild.complete(true);
    await()
        .untilAsserted(
            () -> assertThat(vectorsOf(added).get(0)).hasSize(OLD.dimension()).doesNotContain(0f));
  }
}
