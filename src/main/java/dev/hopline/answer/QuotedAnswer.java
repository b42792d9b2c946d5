package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.search.Hit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Answers without a model, by quoting the few excerpts that cover the question. */
final class QuotedAnswer {
  private static final int PASSAGES_READ = 5;
  private static final int MAX_QUOTES = 4;

  private record Quote(int marker, int position, Excerpt excerpt) {}

  private final List<Hit> passages;
  private final Map<String, Float> open;
  private final Set<Quote> chosen =
      new TreeSet<>(Comparator.comparingInt(Quote::marker).thenComparingInt(Quote::position));

  private QuotedAnswer(List<Hit> passages, Map<String, Float> termWeights) {
    this.passages = passages.subList(0, Math.min(PASSAGES_READ, passages.size()));
    this.open = new HashMap<>(termWeights);
  }

  static Draft write(NumberedContext context, Map<String, Float> termWeights) {
    QuotedAnswer answer = new QuotedAnswer(context.passages(), termWeights);
    answer.choose();
    return answer.draft();
  }

  private void choose() {
    double best = passages.get(0).score();
    for (int marker = 1; marker <= passages.size() && chosen.size() < MAX_QUOTES; marker++) {
      Hit hit = passages.get(marker - 1);
      Quote quote = bestOf(marker, excerpt -> true);
      boolean closeHop = !hit.via().isEmpty() && hit.score() >= 0.7 * best;
      if (marker == 1 || closeHop || gain(quote.excerpt()) > 0) {
        addBridge(hit);
        add(quote);
      }
    }
  }

  /** Quotes the sentence that names the entity through which the hit was reached. */
  private void addBridge(Hit hit) {
    for (Hit.Step step : hit.via()) {
      String key = Names.key(step.entity());
      for (int marker = 1; marker <= passages.size(); marker++) {
        if (passages.get(marker - 1).chunkId().equals(step.fromChunkId())) {
          add(bestOf(marker, excerpt -> Names.occursIn(Names.fold(excerpt.text()), key)));
        }
      }
    }
  }

  private Quote bestOf(int marker, Predicate<Excerpt> preferred) {
    List<Excerpt> excerpts = Excerpt.in(passages.get(marker - 1).text());
    Excerpt best =
        Collections.max(excerpts, Comparator.comparing(preferred::test).thenComparing(this::gain));
    return new Quote(marker, excerpts.indexOf(best), best);
  }

  private double gain(Excerpt excerpt) {
    return excerpt.terms().stream().mapToDouble(term -> open.getOrDefault(term, 0f)).sum();
  }

  private void add(Quote quote) {
    chosen.add(quote);
    open.keySet().removeAll(quote.excerpt().terms());
  }

  private Draft draft() {
    StringBuilder text = new StringBuilder();
    Map<Integer, Citation> citations = new TreeMap<>();
    for (Quote quote : chosen) {
      String quoted = quote.excerpt().text();
      text.append(MarkerFilter.withoutMarkers(quoted)).append(" [" + quote.marker() + "] ");
      citations.putIfAbsent(
          quote.marker(), Citation.of(quote.marker(), passages.get(quote.marker() - 1), quoted));
    }
    return new Draft(text.toString().strip(), Answer.By.QUOTES, List.copyOf(citations.values()));
  }
}
