package dev.hopline.answer;

import dev.hopline.bench.Fitting;
import dev.hopline.cli.eval.LabelledQuestion;
import dev.hopline.cli.eval.ScoredText;
import dev.hopline.scoring.Signals;
import dev.hopline.scoring.Weights;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The excerpts that one question was given, and which of them hold its answer. */
final class QuoteExample implements Fitting.Example {
  private final LabelledQuestion question;
  private final ScoredExcerpts reading;
  private final float[][] rows;

  /** Each excerpt's share of the answer; all 0 if none has any. */
  private final double[] targets;

  QuoteExample(LabelledQuestion question, ScoredExcerpts reading, Fitting<QuoteSignal> fitting) {
    this.question = question;
    this.reading = reading;
    List<QuoteCandidate> candidates = reading.candidates();
    rows = candidates.stream().map(one -> fitting.rowOf(one.signals())).toArray(float[][]::new);
    List<ScoredText> spans = question.evidence().stream().map(ScoredText::of).toList();
    double[] shares =
        candidates.stream().mapToDouble(one -> shareOf(one.excerpt(), spans)).toArray();
    double all = Arrays.stream(shares).sum();
    targets = Arrays.stream(shares).map(share -> all == 0 ? 0 : share / all).toArray();
  }

  private double shareOf(Excerpt excerpt, List<ScoredText> spans) {
    if (!question.gold().contains(excerpt.chunk().documentId())) {
      return 0;
    }
    ScoredText text = ScoredText.of(excerpt.text());
    double share = spans.isEmpty() && question.holdsShortAnswer(text) ? 1 : 0;
    for (ScoredText span : spans) {
      if (span.covers(text) >= 0.5 || text.covers(span) >= 0.5) {
        share = Math.max(share, text.covers(span));
      }
    }
    return share;
  }

  boolean hasTarget() {
    return Arrays.stream(targets).anyMatch(share -> share > 0);
  }

  @Override
  public float[][] rows() {
    return rows;
  }

  /** Those of the cross-entropy between the chances and the targets. */
  @Override
  public double[] slopes(double[] points) {
    double best = Arrays.stream(points).max().orElseThrow();
    double[] slopes = Arrays.stream(points).map(one -> Math.exp(one - best)).toArray();
    double all = Arrays.stream(slopes).sum();
    Arrays.setAll(slopes, row -> slopes[row] / all - targets[row]);
    return slopes;
  }

  LabelledQuestion question() {
    return question;
  }

  /** What the product would quote under these weights. */
  record Outcome(String answer, Signals<ConfidenceSignal> evidence) {}

  Outcome outcome(Weights<QuoteSignal> weights) {
    double[] chances = reading.chances(weights);
    BitSet chosen = new QuoteSelection(reading, chances).choose();
    return new Outcome(
        new QuotedAnswer(reading.candidates(), chosen).write(chunk -> 1).text(),
        new Confidence(reading, chosen).signals());
  }
}
