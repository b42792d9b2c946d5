package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The health state and the call and token counters of one external service. Safe to share between
 * threads.
 */
@Internal
public final class ServiceHealth {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceHealth.class);

  /** A refused input says little about the service, unless it keeps happening. */
  private static final int REFUSALS_THAT_MEAN_FAILING = 3;

  private final String service;
  private final boolean logs;
  private final @Nullable Price price;
  private long calls;
  private long failures;
  private long inputTokens;
  private long outputTokens;
  private int failuresInARow;
  private boolean failing;

  /** Takes the service's name as it reads in a sentence, such as "chat model". */
  public ServiceHealth(String service) {
    this(service, true, null);
  }

  /** With {@code logs} off, the caller reports failures itself. */
  public ServiceHealth(String service, boolean logs, @Nullable Price price) {
    this.price = price;
    this.service = service;
    this.logs = logs;
  }

  public String service() {
    return service;
  }

  /** Whether the latest calls failed. */
  public synchronized boolean isFailing() {
    return failing;
  }

  public synchronized long calls() {
    return calls;
  }

  public synchronized long failures() {
    return failures;
  }

  public synchronized long inputTokens() {
    return inputTokens;
  }

  public synchronized long outputTokens() {
    return outputTokens;
  }

  /** What the calls so far have cost; empty if the model has no price. */
  public synchronized OptionalDouble cost() {
    return price == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(price.of(inputTokens, outputTokens));
  }

  /** Counts a call's tokens here and on the meter of the job or query that made it. */
  synchronized void charge(UsageMeter meter, Usage usage) {
    long input = usage.inputTokens() + usage.embeddingTokens();
    meter.add(price == null ? usage : usage.costing(price.of(input, usage.outputTokens())));
    inputTokens += input;
    outputTokens += usage.outputTokens();
  }

  synchronized void succeeded() {
    if (failing) {
      LOG.info("The {} answers again.", service);
    }
    calls++;
    failuresInARow = 0;
    failing = false;
  }

  synchronized void failed(UpstreamException failure) {
    calls++;
    failures++;
    failuresInARow++;
    boolean serious =
        failure.kind() != UpstreamException.Kind.THIS_CALL
            || failuresInARow >= REFUSALS_THAT_MEAN_FAILING;
    if (serious && !failing) {
      failing = true;
      if (logs) {
        LOG.warn("{}", failure.detail());
      }
    }
  }
}
