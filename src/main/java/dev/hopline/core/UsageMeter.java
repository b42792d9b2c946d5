package dev.hopline.core;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * Adds up the usage of one job or query, and the time of its stages. Safe to share between threads.
 */
@Internal
public final class UsageMeter {
  private final AtomicReference<Usage> total = new AtomicReference<>(Usage.NONE);

  private final Map<Stage, Long> stageNanos = new ConcurrentHashMap<>();
  private final LongFunction<Optional<String>> budget;

  /** A meter without a budget. */
  public UsageMeter() {
    this(tokens -> Optional.empty());
  }

  /**
   * Creates a meter with a budget. Given the tokens on this meter, {@code budget} returns the
   * reason to refuse more, if there is one.
   */
  public UsageMeter(LongFunction<Optional<String>> budget) {
    this.budget = budget;
  }

  public Optional<String> budgetRefusal() {
    return budget.apply(total().tokens());
  }

  public <T> T time(Stage stage, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      addTimeSince(stage, start);
    }
  }

  public void addTimeSince(Stage stage, long startNanos) {
    stageNanos.merge(stage, System.nanoTime() - startNanos, Long::sum);
  }

  public Map<Stage, Long> stageNanos() {
    return Map.copyOf(stageNanos);
  }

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
