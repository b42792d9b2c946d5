package dev.hopline.core;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;

/** Adds up the usage of one job or query. Safe to share between threads. */
public final class UsageMeter {
  private final AtomicReference<Usage> total = new AtomicReference<>(Usage.NONE);

  public void add(Usage usage) {
    total.accumulateAndGet(usage, Usage::plus);
  }

  public Usage total() {
    return requireNonNull(total.get());
  }

  /** Returns the total and starts again from nothing. */
  public Usage drain() {
    return requireNonNull(total.getAndSet(Usage.NONE));
  }
}
