package dev.hopline.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Mention;
import dev.hopline.core.MergeRule;
import dev.hopline.core.Metadata;
import dev.hopline.core.Origin;
import dev.hopline.core.Page;
import dev.hopline.core.Readiness;
import dev.hopline.core.RetryLaterException;
import dev.hopline.core.Scope;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Upload;
import dev.hopline.core.Usage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the store promises, on any database. */
abstract class StoreContract {
  private static final String EMBEDDER = "test";

  private Database database;
  private Store store;
  private TaskQueue queue;
  private TenantStore tenant;

  /** An empty database. */
  abstract Database open();

  @BeforeEach
  void start() {
    database = open();
    store = new Store(database);
    queue = store.queue();
    tenant = newTenant("acme");
  }

  @AfterEach
  void stop() {
    database.close();
  }

  private TenantStore newTenant(String id) {
    store.create(new TenantId(id), TenantSettings.DEFAULTS);
    return store.open(new TenantId(id));
  }

  private static String accept(TenantStore into, String... ids) {
    return into.jobs()
        .accept(
            Arrays.stream(ids)
                .map(id -> Upload.ofMarkdown(info(id), "text of " + id, Statements.NONE))
                .toList(),
            Long.MAX_VALUE);
  }

  private static DocumentInfo info(String id) {
    return new DocumentInfo(id, null, null, new Metadata(Map.of("nul", "a\0b")));
  }

  private Lease lease() {
    return queue.lease(Lane.INDEX, 100, Long.MAX_VALUE).orElseThrow();
  }

  /** Publishes each task as a document whose chunks have these texts, which are also their ids. */
  private static void publish(Lease lease, String... texts) {
    List<Revision.Part> parts = new ArrayList<>();
    Map<String, float[]> vectors = new HashMap<>();
    for (String text : texts) {
      Extraction extraction =
          new Extraction(
              List.of(Mention.of(Entity.named(text), Mention.Role.NAMED, Origin.RULES)),
              List.of(new Fact(text, "is", "text", 1, Origin.RULES)));
      parts.add(
          new Revision.Part(new Chunk(text, List.of(), text, text, null, List.of()), extraction));
      vectors.put(text, new float[] {text.length(), 1});
    }
    lease.commit(
        writer -> {
          for (Task task : lease.tasks()) {
            Revision revision =
                new Revision(
                    info(task.documentId()),
                    "d",
                    String.join(" ", texts),
                    Statements.NONE,
                    List.of(),
                    new Readiness(100, List.of()),
                    parts);
            writer.publish(task, revision, EMBEDDER, vectors);
            writer.succeed(task, Job.Outcome.INDEXED, List.of(), false);
          }
        });
  }

  private void put(String... ids) {
    accept(tenant, ids);
    publish(lease(), "one");
  }

  private List<String> listed(String prefix) {
    List<String> ids = new ArrayList<>();
    String cursor = null;
    do {
      Page<Document> page = tenant.documents().list(prefix, cursor, 2);
      page.items().forEach(document -> ids.add(document.info().id()));
      cursor = page.nextCursor();
    } while (cursor != null);
    return ids;
  }

  private List<ChangeLog.FullChunk> replayed(long afterSeq) {
    List<ChangeLog.FullChunk> chunks = new ArrayList<>();
    tenant.log().after(afterSeq, 100).forEach(entry -> tenant.log().replay(entry, chunks::add));
    return chunks;
  }

  @Test
  void aMirrorHasOneHolderAndOutlivesItsTenantAheadOfASuccessor() {
    Mirrors mirrors = store.mirrors("host", "p-");
    put("a", "b");
    mirrors.createMissing();
    assertThat(mirrors.totalLag()).isEqualTo(2);
    MirrorLease lease = mirrors.lease("p-acme").orElseThrow();
    assertThat(mirrors.lease("p-acme")).isEmpty();
    assertThat(mirrors.due(10)).isEmpty();
    Mirror.Key key = new Mirror.Key("document", "chunk");
    lease.doubt(List.of(key));
    lease.confirm(Map.of(key, "digest"));
    assertThat(lease.recordsOf("document")).containsExactly(Map.entry(key, "digest"));
    assertThat(lease.records(10)).containsExactly(key);
    List<Mirror.Key> candidates = List.of(new Mirror.Key("document", "other"), key);
    assertThat(mirrors.writtenAmong(tenant.tenant(), candidates)).containsExactly(key);
    assertThat(store.mirrors("host", "q-").writtenAmong(tenant.tenant(), candidates)).isEmpty();
    assertThat(mirrors.writerId()).hasSize(16).isEqualTo(store.mirrors("other", "").writerId());
    lease.advance(MirrorCursor.START.advancedTo(2, 1, Duration.ZERO));
    lease.release(null, Duration.ZERO);
    assertThatThrownBy(() -> lease.forget(List.of(key))).isInstanceOf(CancellationException.class);
    assertThat(mirrors.due(10)).isEmpty();
    assertThat(mirrors.totalLag()).isZero();

    store.delete(tenant);
    tenant = newTenant("acme");
    put("c");
    mirrors.createMissing();
    mirrors.requestErasure(tenant.tenant());
    mirrors.retryNow(tenant.tenant());
    assertThat(mirrors.due(10)).containsExactly("p-acme");
    MirrorLease orphan = mirrors.lease("p-acme").orElseThrow();
    assertThat(orphan.tenant()).isEmpty();
    orphan.remove();
    mirrors.createMissing();
    MirrorLease successor = mirrors.lease("p-acme").orElseThrow();
    assertThat(successor.mirror().follows(tenant.tenant())).isTrue();
    assertThat(successor.recordsOf("document")).isEmpty();
  }

  @Test
  void idsSortByCodePointAndPrefixesAreLiteral() {
    String longHead =
        new Random(1)
            .ints(900, 0x20000, 0x2A000)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    List<String> sorted =
        List.of(
            "B",
            "a",
            "a b",
            "a%",
            "a/1",
            "a_",
            "ab",
            "é",
            "\uFF21",
            "🙂",
            longHead + "a",
            longHead + "b");
    List<String> shuffled = new ArrayList<>(sorted);
    Collections.shuffle(shuffled, new Random(2));
    put(shuffled.toArray(String[]::new));
    assertThat(listed("")).isEqualTo(sorted);
    for (String prefix : List.of("a", "A", "a%", "a_", "a/", "e", longHead, longHead + "b")) {
      List<String> expected = sorted.stream().filter(id -> id.startsWith(prefix)).toList();
      assertThat(listed(prefix)).isEqualTo(expected);
      assertThat(tenant.documents().countPrefix(prefix)).isEqualTo(expected.size());
    }
    assertThat(tenant.documents().delete("a")).isTrue();
    assertThat(listed("a")).containsExactly("a b", "a%", "a/1", "a_", "ab");
  }

  @Test
  void aNulInTextBreaksNothing() {
    accept(tenant, "a");
    publish(lease(), "x\0y");
    Documents.WithText stored = tenant.documents().findWithText("a").orElseThrow();
    assertThat(stored.markdown()).isEqualTo("x\uFFFDy");
    assertThat(stored.document().info().metadata().values()).containsEntry("nul", "a\0b");
    assertThat(tenant.keys().revoke("\0")).isFalse();
  }

  @Test
  void aNewRevisionSwapsChunksMentionsAndFacts() {
    accept(tenant, "a");
    publish(lease(), "one", "two");
    accept(tenant, "a");
    publish(lease(), "three", "one");
    assertThat(tenant.counts()).isEqualTo(new TenantStore.Counts(1, 2, 2, 2));
    List<ChangeLog.FullChunk> chunks = replayed(0);
    assertThat(chunks).extracting(full -> full.chunk().text()).containsExactly("three", "one");
    assertThat(chunks.get(0).vector()).containsExactly(5, 1);
    assertThat(chunks.get(1).extraction().facts()).extracting(Fact::subject).containsExactly("one");
  }

  @Test
  void theLogTellsAFollowerOfEachChangeOnce() {
    put("a", "b");
    long seen = tenant.reopen().tenant().logSeq();
    tenant.documents().delete("a");
    assertThat(tenant.log().after(seen, 10))
        .extracting(ChangeLog.Entry::documentKey)
        .containsExactly(Documents.keyOf("a"));
    assertThat(replayed(seen)).isEmpty();
    assertThat(replayed(0)).hasSize(1);
  }

  @Test
  void aSecondWriteToADocumentWaitsForTheFirst() {
    accept(tenant, "a", "a", "b");
    Lease first = lease();
    assertThat(first.tasks()).extracting(Task::documentId).containsExactly("a", "b");
    assertThat(queue.lease(Lane.INDEX, 100, Long.MAX_VALUE)).isEmpty();
    publish(first, "one");
    assertThat(lease().tasks()).extracting(Task::documentId).containsExactly("a");
  }

  @Test
  void tenantsTakeTurns() {
    accept(tenant, "a", "b", "c");
    accept(newTenant("other"), "a");
    Stream<String> served =
        Stream.generate(() -> queue.lease(Lane.INDEX, 1, Long.MAX_VALUE).orElseThrow())
            .limit(4)
            .map(lease -> lease.store().tenant().id().value());
    assertThat(served).containsExactly("acme", "other", "acme", "acme");
  }

  @Test
  void workersNeverShareATask() {
    accept(tenant, IntStream.range(0, 60).mapToObj(i -> "d" + i).toArray(String[]::new));
    List<CompletableFuture<Lease>> leases =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> store.queue().lease(Lane.INDEX, 5, Long.MAX_VALUE).orElseThrow(),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(leases.stream().flatMap(lease -> lease.join().tasks().stream()))
        .hasSize(60)
        .doesNotHaveDuplicates();
  }

  @Test
  void aWorkerWhoseLeaseRanOutCanWriteNothing() {
    String job = accept(tenant, "a");
    Lease stale = lease();
    assertThat(queue.releaseExpiring(Instant.now())).isZero();
    queue.releaseExpiring(Instant.now().plus(TaskQueue.LEASE_TIME.multipliedBy(2)));
    Lease fresh = lease();
    publish(stale, "stale");
    assertThat(listed("")).isEmpty();
    publish(fresh, "fresh");
    assertThat(tenant.jobs().get(job).status()).isEqualTo(Job.Status.SUCCEEDED);
  }

  @Test
  void aDeleteBeatsWorkAcceptedBeforeItButNotAfter() {
    String job = accept(tenant, "a");
    Lease running = lease();
    assertThat(tenant.documents().delete("a")).isTrue();
    publish(running, "one");
    assertThat(listed("")).isEmpty();
    assertThat(tenant.jobs().get(job).status()).isEqualTo(Job.Status.CANCELLED);
    put("a");
    assertThat(listed("")).containsExactly("a");
  }

  @Test
  void aRetryNeverUndoesALaterWriteOrDelete() {
    String job = accept(tenant, "replaced", "deleted", "untouched");
    Lease failing = lease();
    failing.commit(
        writer ->
            failing.tasks().forEach(task -> writer.fail(task, HoplineException.unreadable("no"))));
    put("replaced");
    tenant.documents().delete("deleted");
    tenant.jobs().retry(job);
    Lease retried = lease();
    assertThat(retried.tasks()).extracting(Task::documentId).containsExactly("untouched");
    assertThat(retried.upload(retried.tasks().get(0)).orElseThrow().content())
        .isEqualTo("text of untouched".getBytes(UTF_8));
  }

  @Test
  void aFullQueueRefusesMoreUntilItDrains() {
    List<Upload> upload = List.of(Upload.ofMarkdown(info("a"), "123456", Statements.NONE));
    tenant.jobs().accept(upload, 10);
    assertThatThrownBy(() -> tenant.jobs().accept(upload, 10))
        .isInstanceOf(RetryLaterException.class);
    publish(lease(), "one");
    assertThat(tenant.jobs().accept(upload, 10)).isNotEmpty();
  }

  /** Does the next task of a change of embedder, and gives the tenant's embedder after it. */
  private String embedNext(Lease lease) {
    Task task = lease.tasks().get(0);
    lease.commit(
        writer -> {
          writer.stage(task, "next", Map.of("one", new float[] {1, 2, 3}));
          writer.succeed(task, Job.Outcome.INDEXED, List.of(), false);
          writer.moveIfComplete(task, new EmbedderId("next", 3));
        });
    return tenant.reopen().tenant().embedder().name();
  }

  private Lease leaseToEmbed() {
    return queue.lease(Lane.EMBED, 1, Long.MAX_VALUE).orElseThrow();
  }

  @Test
  void stagedVectorsReplaceTheOldOnesOnlyWhenAllAreThereAlsoThoseOfLaterWrites() {
    put("a", "b");
    String job = tenant.embedderChanges().start("next");
    assertThat(embedNext(leaseToEmbed())).isEqualTo(EMBEDDER);
    put("c");
    assertThat(embedNext(leaseToEmbed())).isEqualTo(EMBEDDER);
    assertThat(tenant.embedderChanges().current())
        .contains(new EmbedderChanges.Change(job, "next", true));
    assertThat(embedNext(leaseToEmbed())).isEqualTo("next");
    assertThat(replayed(0)).hasSize(3).allMatch(chunk -> chunk.vector().length == 3);
    assertThat(tenant.embedderChanges().current()).isEmpty();
    assertThat(store.embedders().sampleOf(store.embedders().all().get(0)).orElseThrow().vector())
        .containsExactly(1, 2, 3);
  }

  @Test
  void aChangeThatCompletesDespiteAFailureLeavesNothingToRetry() {
    put("a", "b");
    String job = tenant.embedderChanges().start("next");
    Lease failing = leaseToEmbed();
    failing.commit(writer -> writer.fail(failing.tasks().get(0), HoplineException.invalid("No.")));
    tenant.documents().delete("a");
    assertThat(embedNext(leaseToEmbed())).isEqualTo("next");
    tenant.jobs().retry(job);
    assertThat(queue.depth(Lane.EMBED)).isZero();
  }

  @Test
  void aLaterReindexTakesThePlaceOfAChangeOfEmbedder() {
    put("a");
    String job = tenant.embedderChanges().start("next");
    Lease overtaken = leaseToEmbed();
    tenant.jobs().acceptReindex();
    assertThat(embedNext(overtaken)).isEqualTo(EMBEDDER);
    assertThat(tenant.jobs().get(job).status()).isEqualTo(Job.Status.CANCELLED);
    assertThat(tenant.embedderChanges().current()).isEmpty();
    assertThat(queue.depth(Lane.EMBED)).isZero();
  }

  @Test
  void whatAModelFoundReachesTheLogWhenItsTaskEnds() {
    put("a");
    accept(tenant, "a");
    Lease indexing = lease();
    Task task = indexing.tasks().get(0);
    indexing.commit(writer -> writer.succeed(task, Job.Outcome.UNCHANGED, List.of(), true));
    assertThat(tenant.documents().find("a").orElseThrow().extracting()).isTrue();
    long seen = tenant.reopen().tenant().logSeq();
    Lease extracting = queue.lease(Lane.EXTRACT, 1, 1).orElseThrow();
    Extraction found = new Extraction(List.of(), List.of(new Fact("x", "y", "z", 1, Origin.MODEL)));
    extracting.usage().add(Usage.ofChat(3, 4));
    extracting.commit(writer -> writer.saveExtraction(task, "one", "stamp", found));
    extracting.commit(writer -> writer.endExtraction(task, null));
    assertThat(replayed(seen).get(0).extraction().facts()).hasSize(2);
    assertThat(tenant.chunks().awaitingModel("a", "stamp")).isEmpty();
    assertThat(tenant.reopen().tenant().usage()).isEqualTo(Usage.ofChat(3, 4));
  }

  @Test
  void oldFinishedJobsAreForgottenAndUnfinishedOnesKept() {
    put("a");
    String waiting = accept(tenant, "b");
    queue.forgetJobsBefore(Instant.now().plusSeconds(60));
    assertThat(tenant.jobs().list(Long.MAX_VALUE, 10).items())
        .extracting(Job::id)
        .containsExactly(waiting);
  }

  @Test
  void aHandleOnADeletedTenantCannotTouchItsSuccessor() {
    put("a");
    String key = tenant.keys().create(Keys.Role.READ, null).key();
    assertThat(store.authenticate(key)).isPresent();
    store.delete(tenant);
    TenantStore successor = newTenant("acme");
    assertThat(store.authenticate(key)).isEmpty();
    assertThatThrownBy(() -> accept(tenant, "b")).hasMessageContaining("no tenant");
    assertThat(successor.counts()).isEqualTo(new TenantStore.Counts(0, 0, 0, 0));
  }

  @Test
  void theGraphIsReadInKeyOrderWithinAScope() {
    accept(tenant, "in/a", "out/a");
    publish(lease(), "two", "one", "zwölf");
    List<String> seen = new ArrayList<>();
    tenant.readGraph(
        Scope.of(null, "in/"),
        graph -> {
          graph.facts(
              new GraphReader.Match(null, "is", "text"),
              new GraphReader.Triple("one", "is", "text"),
              row -> seen.add(graph.source(row.place()).documentId() + " " + row.fact().subject()));
          graph.mentions("one", row -> seen.add(row.mention().entity().name()));
          return seen;
        });
    assertThat(seen).containsExactly("in/a two", "in/a zwölf", "one");
  }

  @Test
  void mergeRulesKeepTheirOrderAndARefusedOneLeavesNoTrace() {
    MergeRule first = new MergeRule("z", "A", List.of("B"), null);
    MergeRule second = new MergeRule("a", null, null, List.of("C", "D"));
    tenant.mergeRules().add(first, rules -> {});
    tenant.mergeRules().add(second, rules -> {});
    assertThatThrownBy(
            () ->
                tenant
                    .mergeRules()
                    .add(
                        new MergeRule("b", "C", List.of("D"), null),
                        rules -> {
                          throw HoplineException.invalid("no");
                        }))
        .hasMessage("no");
    assertThat(tenant.mergeRules().all()).containsExactly(first, second);
    assertThat(tenant.reopen().tenant().rulesSeq()).isEqualTo(2);
  }

  @Test
  void onlyTheLastOfSeveralUnreadableUploadsIsKeptForARetry() {
    List<String> jobs = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      jobs.add(accept(tenant, "a"));
      Lease lease = lease();
      lease.commit(
          writer -> writer.fail(lease.tasks().get(0), HoplineException.unreadable("No text.")));
    }

    tenant.jobs().retry(jobs.get(0));
    assertThat(queue.depth(Lane.INDEX)).isZero();
    tenant.jobs().retry(jobs.get(1));
    assertThat(queue.depth(Lane.INDEX)).isOne();
  }

  @Test
  void theResultsOfALargeJobComeWholeAndInOrder() {
    List<String> ids = IntStream.range(0, 2_100).mapToObj(at -> "d" + at).toList();
    String job =
        tenant
            .jobs()
            .accept(
                ids.stream()
                    .map(
                        id ->
                            Upload.ofMarkdown(
                                new DocumentInfo(id, null, null, Metadata.EMPTY),
                                "text",
                                Statements.NONE))
                    .toList(),
                Long.MAX_VALUE);
    Lease lease = queue.lease(Lane.INDEX, ids.size(), Long.MAX_VALUE).orElseThrow();
    lease.commit(
        writer ->
            lease
                .tasks()
                .forEach(task -> writer.succeed(task, Job.Outcome.UNCHANGED, List.of(), false)));

    Job ended = tenant.jobs().get(job);
    assertThat(ended.done()).isEqualTo(ids.size());
    assertThat(ended.results()).map(Job.Result::documentId).isEqualTo(ids);
  }
}
