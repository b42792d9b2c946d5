package dev.hopline.index;

import dev.hopline.core.RightOfWay;
import dev.hopline.core.Threads;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** The thread pools on which all tenants' indexes apply their change logs. */
final class IndexThreads implements AutoCloseable {
  /** Each helper holds one of the database's read connections. */
  private static final int MAX_HELPERS = 4;

  private final RightOfWay rightOfWay;

  /** Has at most one task for each open index. */
  private final ExecutorService followers =
      Executors.newCachedThreadPool(Threads.named("index-follower"));

  private final ExecutorService helpers =
      Executors.newFixedThreadPool(
          Math.min(MAX_HELPERS, Runtime.getRuntime().availableProcessors()),
          Threads.named("index-helper"));

  IndexThreads(RightOfWay rightOfWay) {
    this.rightOfWay = rightOfWay;
  }

  CompletableFuture<Void> follow(Runnable catchUp) {
    return CompletableFuture.runAsync(catchUp, followers);
  }

  /**
   * Runs the work for each item on the helper threads. Unless the caller is interrupted, it returns
   * or throws only once all items have ended.
   */
  <T> void inParallel(List<T> items, Consumer<T> work) {
    CompletableFuture<?>[] tasks =
        items.stream()
            .map(item -> CompletableFuture.runAsync(() -> work.accept(item), helpers))
            .toArray(CompletableFuture<?>[]::new);
    Threads.join(CompletableFuture.allOf(tasks));
  }

  /** Lets running searches go first. */
  void giveWay() {
    rightOfWay.giveWay();
  }

  boolean isStopping() {
    return followers.isShutdown();
  }

  /**
   * Does not interrupt, which would close Lucene's files. A catch-up stops after its current page.
   */
  @Override
  public void close() {
    Threads.awaitStop(followers);
    Threads.awaitStop(helpers);
  }
}
