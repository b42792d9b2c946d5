package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.core.Threads;
import dev.hopline.testing.Publisher;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TenantLimitTest {
  @TempDir Path folder;

  @Test
  void aTenantAtItsLimitWaitsAndAnotherDoesNot() {
    try (Database database = Database.sqlite(folder.resolve("test.db"))) {
      Store store = new Store(database);
      TenantStore busy = Publisher.ofNewTenant(store, "busy").tenant();
      TenantStore quiet = Publisher.ofNewTenant(store, "quiet").tenant();
      TenantLimit limit = new TenantLimit(1);
      FutureTask<String> second = new FutureTask<>(() -> limit.run(busy, () -> "second"));
      Thread waiting = new Thread(second);
      String ofQuiet =
          limit.run(
              busy,
              () -> {
                waiting.start();
                await().until(() -> waiting.getState() == Thread.State.WAITING);
                return limit.run(quiet, () -> "quiet");
              });
      assertThat(ofQuiet).isEqualTo("quiet");
      assertThat(Threads.join(second)).isEqualTo("second");
    }
  }
}
