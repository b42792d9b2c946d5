package dev.hopline.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Embeds one batch, and bisects it if the server refuses it. For one batch and one thread at a
 * time.
 *
 * <p>No status or message reliably tells a batch that is too large from one bad text, or either
 * from a server that is down. So the server is first sent one harmless word. If that fails too,
 * nothing more is tried. If it succeeds, the batch is halved until each part succeeds or is a
 * single refused text.
 */
final class SplittingBatch {
  private static final List<String> HARMLESS = List.of("hello");

  private final Outbound calls;
  private final Outbound probes;
  private final BatchLimit limit;
  private final BiFunction<List<String>, Duration, List<float[]>> attempt;
  private final List<Embedder.Batch> embedded = new ArrayList<>();
  private final List<Embedder.Refused> refused = new ArrayList<>();
  private @Nullable UpstreamException failure;

  /** {@code probes} should not retry, since the batch before a probe has been retried. */
  SplittingBatch(
      Outbound calls,
      Outbound probes,
      BatchLimit limit,
      BiFunction<List<String>, Duration, List<float[]>> attempt) {
    this.calls = calls;
    this.probes = probes;
    this.limit = limit;
    this.attempt = attempt;
  }

  /** Embeds the texts, whose indexes start at {@code first}, and keeps the outcome. */
  SplittingBatch embed(int first, List<String> texts) {
    try {
      embedWholeOrInParts(first, texts);
    } catch (UpstreamException e) {
      failure = e;
    }
    return this;
  }

  /**
   * Reports the vectors and the refused texts, then throws if a failure left other texts untried.
   */
  void report(Consumer<Embedder.Batch> results, Consumer<Embedder.Refused> refusals) {
    embedded.forEach(results);
    refused.forEach(refusals);
    if (failure != null) {
      throw failure;
    }
  }

  private void embedWholeOrInParts(int first, List<String> texts) {
    try {
      calls.call(timeout -> send(first, texts, timeout));
    } catch (UpstreamException e) {
      if (!e.mayBeDueToInput()) {
        throw e;
      }
      requireWorkingServer();
      if (texts.size() == 1) {
        refuse(first, e);
      } else {
        split(first, texts);
      }
    }
  }

  private void split(int first, List<String> texts) {
    int refusedBefore = refused.size();
    int half = (texts.size() + 1) / 2;
    embedPart(first, texts.subList(0, half));
    embedPart(first + half, texts.subList(half, texts.size()));
    if (refused.size() == refusedBefore) {
      limit.tooMany(texts.size());
    }
  }

  private void embedPart(int first, List<String> texts) {
    if (texts.size() == 1) {
      embedAlone(first, texts);
    } else if (texts.size() > limit.texts() || refusalOf(first, texts).isPresent()) {
      split(first, texts);
    }
  }

  private void embedAlone(int index, List<String> text) {
    Optional<UpstreamException> refusal = refusalOf(index, text);
    if (refusal.isPresent() && !refusal.get().isRefusedRequest()) {
      // One server error may be chance.
      refusal = refusalOf(index, text);
    }
    if (refusal.isPresent()) {
      requireWorkingServer();
      refuse(index, refusal.get());
    }
  }

  /** Sends a part. A refusal is what the split looks for, so it is not retried. */
  private Optional<UpstreamException> refusalOf(int first, List<String> texts) {
    return calls.call(
        timeout -> {
          try {
            send(first, texts, timeout);
            return Optional.empty();
          } catch (UpstreamException e) {
            if (!e.mayBeDueToInput()) {
              throw e;
            }
            return Optional.of(e);
          }
        });
  }

  private Embedder.Batch send(int first, List<String> texts, Duration timeout) {
    Embedder.Batch batch = new Embedder.Batch(first, attempt.apply(texts, timeout));
    embedded.add(batch);
    limit.accepted(texts.size());
    return batch;
  }

  private void requireWorkingServer() {
    probes.call(
        timeout -> {
          try {
            return attempt.apply(HARMLESS, timeout);
          } catch (UpstreamException e) {
            throw e.isRefusedRequest() ? e.ofEveryInput() : e;
          }
        });
  }

  private void refuse(int index, UpstreamException refusal) {
    String detail = refusal.detail() + " It does accept other texts.";
    refused.add(
        new Embedder.Refused(
            index, new UpstreamException(UpstreamException.Kind.THIS_CALL, detail)));
  }
}
