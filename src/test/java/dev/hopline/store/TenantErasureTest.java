package dev.hopline.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.core.TenantId;
import dev.hopline.testing.Publisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Erasing a tenant from an SQLite file that others go on using. */
class TenantErasureTest {
  @TempDir Path folder;

  private final Random random = new Random(19);
  private Database database;
  private Store store;
  private Publisher doomed;
  private Publisher kept;

  /** Taking turns puts both tenants' rows on the same pages, which SQLite then moves about. */
  @BeforeEach
  void fillTwoTenants() {
    database = Database.sqlite(folder.resolve("test.db"));
    store = new Store(database);
    doomed = Publisher.ofNewTenant(store, "doomed");
    kept = Publisher.ofNewTenant(store, "kept");
    for (int round = 0; round < 15; round++) {
      doomed.publish(samples("zanzibar", 60));
      kept.publish(samples("ordinary", 60));
    }
  }

  @AfterEach
  void stop() {
    database.close();
  }

  private List<Publisher.Sample> samples(String word, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            at ->
                new Publisher.Sample(
                    word + random.nextLong(),
                    Map.of("note", word.repeat(random.nextInt(40))),
                    Publisher.randomVectors(random, 2, 8)))
        .toList();
  }

  private void assertErased() throws IOException {
    for (String name : List.of("test.db", "test.db-wal")) {
      assertThat(Files.readString(folder.resolve(name), ISO_8859_1).contains("zanzibar"))
          .as(name)
          .isFalse();
    }
    String verdict =
        database.read(sql -> sql.select("pragma integrity_check").mapTo(String.class).first());
    assertThat(verdict).isEqualTo("ok");
  }

  @Test
  void writesDuringADeletionAreKeptAndTheFileStaysSound() throws IOException {
    CompletableFuture<Void> deletion =
        CompletableFuture.runAsync(() -> store.delete(doomed.tenant()));
    int written = 0;
    while (!deletion.isDone()) {
      kept.publish(samples("ordinary", 5));
      written += 5;
    }
    deletion.join();

    assertThat(kept.tenant().reopen().counts().documents()).isEqualTo(15 * 60 + written);
    assertErased();
  }

  @Test
  void aDeletionThatWasCutShortIsFinishedLater() throws IOException {
    database.write(
        sql ->
            sql.execute(
                "create trigger crash before delete on chunks begin select raise(abort, 'crash'); end"));
    assertThatThrownBy(() -> store.delete(doomed.tenant())).hasStackTraceContaining("crash");
    assertThat(store.find(new TenantId("doomed"))).isEmpty();
    assertThat(Publisher.ofNewTenant(store, "doomed").tenant().counts().documents()).isZero();

    database.write(sql -> sql.execute("drop trigger crash"));
    store.resumeDeletions();
    assertErased();
  }
}
