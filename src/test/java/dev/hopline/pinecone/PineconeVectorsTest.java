package dev.hopline.pinecone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.primitives.Floats;
import dev.hopline.core.Digests;
import dev.hopline.core.Limits;
import dev.hopline.core.Scope;
import dev.hopline.core.Vectors;
import dev.hopline.store.Mirror;
import dev.hopline.store.MirrorLease;
import dev.hopline.store.Mirrors;
import dev.hopline.testing.FakePinecone;
import dev.hopline.testing.Publisher.Sample;
import io.pinecone.proto.Vector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PineconeVectorsTest extends PineconeContract {
  private final FakePinecone fake = new FakePinecone(DIMENSION);
  private final String namespace = prefix + "acme";

  PineconeVectorsTest() {
    fake.data.visibilityDelay = Duration.ofMillis(200);
  }

  @Override
  String host() {
    return fake.host();
  }

  @Override
  String key() {
    return FakePinecone.KEY;
  }

  @Override
  protected Duration visibilityDelay() {
    return Duration.ofMillis(250);
  }

  @Override
  protected void close() {
    super.close();
    fake.close();
    assertThat(fake.data.refusals).as("requests that broke Pinecone's rules").isEmpty();
  }

  @Test
  void settledChunksAreProposedByPineconeWithTheFilterPushedDown() {
    Sample lost = sample("lost", 1, Map.of("shelf", "a"));
    put(
        List.of(
            lost, sample("a", 50, Map.of("shelf", "a")), sample("b", 500, Map.of("shelf", "b"))));
    settle();
    float[] vector = lost.vectors().get(0);
    fake.data.records(namespace).stream()
        .filter(record -> record.getId().endsWith(lost.chunkId(vector)))
        .forEach(record -> fake.data.remove(namespace, record.getId()));
    settle();
    assertThat(nearest(Scope.of(Map.of("shelf", "a"), null), vector, 10))
        .hasSize(10)
        .doesNotContain(lost.chunkId(vector));
    assertThat(fake.data.filteredQueries).hasValue(1);
  }

  @Test
  void thousandsOfRecordsGoInBatchesThroughThrottlingAndLeaveWithTheirPrefixOnly() {
    fake.throttleNext.set(3);
    put(
        List.of(
            sample("a/big", 2_500, Map.of("pad", "x".repeat(2_000))),
            sample("ab/small", 3, Map.of())));
    settle();
    assertThat(fake.data.upserted).hasValue(2_503);
    acme.tenant().documents().delete("a/big");
    settle();
    assertThat(fake.data.texts(namespace)).hasSize(3).containsOnly("ab/small");
  }

  @Test
  void aBroadPrefixGoesThroughPinecone() {
    put(List.of(sample("a/big", 5_100, Map.of()), sample("b/other", 1_000, Map.of())));
    settle();
    int before = fake.calls.get();
    assertFindsNearest(Scope.of(null, "a/"), anyQuery(), 10);
    assertThat(fake.calls).hasValue(before + 1);
  }

  @Test
  void onlyChangedChunksAreSentAgain() {
    Sample first = sample("page", 20, Map.of());
    put(List.of(first));
    settle();
    List<float[]> edited = new ArrayList<>(first.vectors());
    edited.set(3, anyQuery());
    put(List.of(new Sample("page", Map.of(), edited)));
    settle();
    assertThat(fake.data.upserted).hasValue(21);
    assertThat(fake.data.records(namespace)).hasSize(20);
  }

  @Test
  void aRefusedRecordHoldsUpNothingAndIsStillFound() {
    fake.data.disliked = record -> record.getMetadata().containsFields("odd");
    Sample odd = sample("odd", 1, Map.of("odd", true, "shelf", "a"));
    put(List.of(odd, sample("plain", 60, Map.of("shelf", "a"))));
    settle();
    assertThat(fake.data.records(namespace)).hasSize(61);
    assertFindsNearest(Scope.of(Map.of("shelf", "a"), null), odd.vectors().get(0), 3);
    assertThat(fake.data.refusals).containsOnly("Disliked record");
    fake.data.refusals.clear();
  }

  @Test
  void theDeepestFilterAllowedIsAnswered() {
    put(List.of(sample("page", 30, Map.of("n", 1))));
    settle();
    Map<String, ?> filter = Map.of("n", Map.of("$in", List.of(1, 2, "a", "b")));
    for (int depth = 1; depth < Limits.FILTER_DEPTH; depth++) {
      filter = Map.of("$or", List.of(filter, Map.of("n", 5)), "n", Map.of("$gt", 0));
    }
    assertFindsNearest(Scope.of(filter, null), anyQuery(), 5);
  }

  @Test
  void aDeletedTenantsRecordsAllGoButNotOneThatAnotherWriterHasJustSent() {
    put(List.of(sample("big", 5_200, Map.of())));
    vectors.awaitCurrent(acme.tenant());
    fake.data.visibilityDelay = Duration.ofHours(1);
    Vector theirs = foreign("order-17", anyQuery(), Map.of());
    fake.data.put(namespace, theirs);
    store.delete(acme.tenant());
    vectors.awaitErased(acme.tenant().tenant());
    await().untilAsserted(() -> assertThat(fake.data.records(namespace)).containsExactly(theirs));
  }

  private static Vector foreign(String id, float[] vector, Map<String, ?> metadata) {
    return Vector.newBuilder()
        .setId(id)
        .addAllValues(Floats.asList(vector))
        .setMetadata(Structs.of(metadata))
        .build();
  }

  @Test
  void otherWritersRecordsAreFilteredOutByPineconeItself() {
    Sample lost = sample("lost", 1, Map.of());
    put(List.of(lost, sample("page", 60, Map.of())));
    settle();
    float[] query = lost.vectors().get(0);
    fake.data.records(namespace).stream()
        .filter(record -> record.getId().endsWith(lost.chunkId(query)))
        .forEach(record -> fake.data.remove(namespace, record.getId()));
    Map<String, ?> otherHopline = Map.of(Records.WRITER, "other", Records.DOCUMENT_ID, "page");
    for (int i = 0; i < 100; i++) {
      fake.data.put(namespace, foreign("order-" + i, query, Map.of()));
      fake.data.put(namespace, foreign("other-" + i, query, otherHopline));
    }
    settle();
    // Had they crowded ours out, the node would have compared all chunks and found the lost one.
    assertThat(nearest(Scope.ALL, query, 10)).hasSize(10).doesNotContain(lost.chunkId(query));
  }

  @Test
  void unmarkedRecordsThatTheMirrorListsAreProposedByPinecone() {
    Sample lost = sample("lost", 1, Map.of());
    put(List.of(lost, sample("page", 60, Map.of())));
    settle();
    float[] query = lost.vectors().get(0);
    Map<Mirror.Key, String> listed = new HashMap<>();
    for (Vector record : fake.data.records(namespace)) {
      fake.data.remove(namespace, record.getId());
      if (!record.getId().endsWith(lost.chunkId(query))) {
        Vector.Builder unmarked = record.toBuilder().setId(record.getId().replaceFirst(".*-", ""));
        unmarked.getMetadataBuilder().removeFields(Records.WRITER);
        fake.data.put(namespace, unmarked.build());
        listed.put(Records.keyOf(unmarked.getId()).orElseThrow(), "digest");
      }
    }
    Mirrors mirrors =
        store.mirrors(IndexHost.parse(host(), true).orElseThrow().authority(), prefix);
    MirrorLease lease =
        await().until(() -> mirrors.lease(namespace), Optional::isPresent).orElseThrow();
    lease.confirm(listed);
    lease.release(null, Duration.ZERO);
    settle();
    assertThat(nearest(Scope.ALL, query, 10)).hasSize(10).doesNotContain(lost.chunkId(query));
  }

  @Test
  void unmarkedRecordsThatNameOurChunksCrowdNothingOut() {
    Sample decoys = sample("page", 100, Map.of());
    Sample wanted = sample("wanted", 1, Map.of());
    put(List.of(decoys, wanted));
    settle();
    float[] near = wanted.vectors().get(0).clone();
    near[0] += 0.1f;
    float[] query = Vectors.unit(near);
    for (float[] vector : decoys.vectors()) {
      String id = Digests.of("page") + "#" + decoys.chunkId(vector);
      fake.data.put(namespace, foreign(id, query, Map.of(Records.DOCUMENT_ID, "page")));
    }
    settle();
    assertFindsNearest(Scope.ALL, query, 10);
  }
}
