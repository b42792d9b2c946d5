package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.core.Scope;
import dev.hopline.core.Threads;
import dev.hopline.testing.Publisher;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionPoolsTest {
  @TempDir Path folder;

  @Test
  void keysAreCheckedWhileGraphReadsHoldAllTheirConnections() {
    ExecutorService threads = Executors.newCachedThreadPool();
    CompletableFuture<Boolean> mayEnd = new CompletableFuture<>();
    try (Database database = Database.sqlite(folder.resolve("test.db"))) {
      Store store = new Store(database);
      TenantStore tenant = Publisher.ofNewTenant(store, "acme").tenant();
      IntStream.range(0, 20)
          .forEach(
              at -> threads.execute(() -> tenant.readGraph(Scope.ALL, reader -> mayEnd.join())));
      Threads.sleep(Duration.ofMillis(500));
      try {
        assertThat(threads.submit(() -> store.findKey("unknown")))
            .succeedsWithin(Duration.ofSeconds(10));
      } finally {
        mayEnd.complete(true);
        Threads.awaitStop(threads);
      }
    }
  }
}
