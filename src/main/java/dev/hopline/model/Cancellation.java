package dev.hopline.model;

import dev.hopline.core.Internal;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/** A cancellation token, with which one thread aborts a model call that another is making. */
@Internal
public final class Cancellation {
  private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();

  public void cancel() {
    cancelled.complete(true);
  }

  public void throwIfCancelled() {
    if (cancelled.isDone()) {
      throw new CancellationException("The caller has gone");
    }
  }

  /** Runs the action on cancellation, or now if that has happened. */
  void whenCancelled(Runnable action) {
    CompletableFuture<Void> unused = cancelled.thenRun(action);
  }
}
