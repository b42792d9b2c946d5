package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Publisher;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConnection;

/** Counts the steps that SQLite takes, which says what a write costs without timing it. */
class HistoryCostTest {
  private static final int DOCUMENTS = 100;

  @TempDir Path folder;

  private final AtomicLong steps = new AtomicLong();

  private long stepsOf(Runnable write) {
    long before = steps.get();
    write.run();
    return steps.get() - before;
  }

  private void countSteps(Connection pooled) {
    try {
      ProgressHandler.setHandler(
          pooled.unwrap(SQLiteConnection.class),
          1,
          new ProgressHandler() {
            @Override
            protected int progress() {
              steps.incrementAndGet();
              return 0;
            }
          });
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void aWriteCostsNoMoreAfterManyUploadsOfTheSameDocuments() {
    try (Database database = Database.sqlite(folder.resolve("test.db"))) {
      Publisher acme = Publisher.ofNewTenant(new Store(database), "acme");
      Random random = new Random(1);
      Runnable sync =
          () ->
              acme.publish(
                  IntStream.range(0, DOCUMENTS)
                      .mapToObj(
                          at ->
                              new Publisher.Sample(
                                  "d" + at,
                                  Map.of("round", random.nextInt()),
                                  Publisher.randomVectors(random, 1, 4)))
                      .toList());
      sync.run();
      database.write(
          sql -> {
            countSteps(sql.getConnection());
            return true;
          });
      long youngSync = stepsOf(sync);
      long youngDelete = stepsOf(() -> acme.tenant().documents().delete("d1"));
      IntStream.range(0, 20).forEach(round -> sync.run());

      assertThat(stepsOf(sync)).isLessThan(youngSync * 11 / 10);
      assertThat(stepsOf(() -> acme.tenant().documents().delete("d1")))
          .isLessThan(youngDelete * 11 / 10);
    }
  }
}
