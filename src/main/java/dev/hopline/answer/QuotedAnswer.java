package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.index.TextAnalyzer;
import dev.hopline.search.Hit;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Answers without a chat model, by quoting the few excerpts that cover the question. */
final class QuotedAnswer {
  private static final int PASSAGES_READ = 5;
  private static final int MAX_QUOTES = 5;

  /** A passage is quoted only if its score is at least this share of the best. */
  private static final double CLOSE = 0.65;

  /** From this share on, it may lead the answer. */
  private static final double RIVAL = 0.75;

  /** The share of the question that a further quote must newly cover. */
  private static final double WORTH_A_QUOTE = 0.15;

  private static final Pattern PRONOUN = Pattern.compile("\\b([Hh]e|[Ss]he|It|They|His|Her)\\b");

  private record Quote(int passage, int position) {}

  private final List<Hit> passages;
  private final List<List<Excerpt>> excerpts;
  private final QuotePicker picker;
  private final Set<String> hoppedFrom = new HashSet<>();
  private final Set<Quote> chosen =
      new TreeSet<>(Comparator.comparingInt(Quote::passage).thenComparingInt(Quote::position));

  QuotedAnswer(String question, NumberedContext context, Map<String, Float> termWeights) {
    this.passages = context.passages().stream().limit(PASSAGES_READ).toList();
    this.excerpts = passages.stream().map(Excerpt::in).toList();
    this.picker = new QuotePicker(question, termWeights);
  }

  Draft write() {
    int lead = leadingPassage();
    quote(lead);
    for (int passage = 0; passage < passages.size() && chosen.size() < MAX_QUOTES; passage++) {
      if (passage != lead && addsSomething(passage)) {
        quote(passage);
      }
    }
    if (chosen.size() < MAX_QUOTES) {
      quoteBest(lead, this::coversMore);
    }
    return draft();
  }

  /** The best passage need not hold the best sentence, so close rivals get a chance. */
  private int leadingPassage() {
    int lead = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int passage = 0; passage < passages.size(); passage++) {
      if (passage == 0 || (closeness(passage) >= RIVAL && passages.get(passage).via().isEmpty())) {
        double ofExcerpt = picker.best(excerpts.get(passage), any -> true).orElseThrow().score();
        if (ofExcerpt + closeness(passage) > best) {
          best = ofExcerpt + closeness(passage);
          lead = passage;
        }
      }
    }
    return lead;
  }

  private double closeness(int passage) {
    return passage == 0 ? 1 : passages.get(passage).score() / passages.get(0).score();
  }

  private void quote(int passage) {
    quoteBridges(passages.get(passage));
    // The title already says what the passage is about; its sentences need not repeat that.
    picker.cover(TextAnalyzer.terms(passages.get(passage).title()));
    quoteBest(passage, any -> true);
    if (!passages.get(passage).via().isEmpty()) {
      introduce(passage);
      quoteBest(passage, excerpt -> picker.openShare(excerpt.terms()) > 0);
    }
  }

  /** Behind a hop, "he" or "it" means nothing without the sentence that says who. */
  private void introduce(int passage) {
    boolean needed =
        chosen.stream()
            .filter(quote -> quote.passage() == passage)
            .anyMatch(quote -> PRONOUN.matcher(excerptOf(quote).text()).find());
    if (needed) {
      add(new Quote(passage, 0));
    }
  }

  private boolean addsSomething(int passage) {
    List<Hit.Step> via = passages.get(passage).via();
    String source = via.isEmpty() ? "" : via.get(via.size() - 1).fromChunkId();
    // The answer behind a hop often shares no word with the question, so each quoted source gets
    // one.
    boolean quoted =
        chosen.stream().anyMatch(quote -> passages.get(quote.passage()).chunkId().equals(source));
    boolean firstHop = quoted && !picker.isAllCovered() && hoppedFrom.add(source);
    return closeness(passage) >= CLOSE
        && (firstHop || excerpts.get(passage).stream().anyMatch(this::coversMore));
  }

  private boolean coversMore(Excerpt excerpt) {
    return picker.openShare(excerpt.terms()) >= WORTH_A_QUOTE;
  }

  /** Quotes the sentences that name the entities through which the hit was reached. */
  private void quoteBridges(Hit hit) {
    List<String> chunkIds = passages.stream().map(Hit::chunkId).toList();
    for (Hit.Step step : hit.via()) {
      int source = chunkIds.indexOf(step.fromChunkId());
      String key = Names.key(step.entity());
      Predicate<Excerpt> names = excerpt -> Names.occursIn(Names.fold(excerpt.text()), key);
      boolean quoted =
          chosen.stream()
              .anyMatch(quote -> quote.passage() == source && names.test(excerptOf(quote)));
      if (source >= 0 && !quoted) {
        quoteBest(source, names);
      }
    }
  }

  private void quoteBest(int passage, Predicate<Excerpt> eligible) {
    List<Excerpt> all = excerpts.get(passage);
    Optional<QuotePicker.Rated> best = picker.best(all, eligible);
    if (best.isEmpty()) {
      return;
    }
    int position = best.get().position();
    add(new Quote(passage, position));
    // "Add this dependency:" answers nothing without what follows it.
    boolean announces = all.get(position).text().matches("(?s).*[:：]");
    if (announces && position + 1 < all.size()) {
      add(new Quote(passage, position + 1));
    }
  }

  private void add(Quote quote) {
    String text = excerptOf(quote).text();
    if (chosen.stream().noneMatch(other -> excerptOf(other).text().equals(text))) {
      chosen.add(quote);
      picker.cover(excerptOf(quote).terms());
    }
  }

  private Excerpt excerptOf(Quote quote) {
    return excerpts.get(quote.passage()).get(quote.position());
  }

  private Draft draft() {
    StringBuilder text = new StringBuilder();
    Map<Integer, Citation> citations = new TreeMap<>();
    for (Quote quote : chosen) {
      Excerpt excerpt = excerptOf(quote);
      int marker = quote.passage() + 1;
      String quoted = MarkerFilter.quoted(excerpt.text());
      text.append(
          excerpt.kind() == Excerpt.Kind.CODE
              ? "\n" + quoted + "\n[" + marker + "]\n"
              : quoted + " [" + marker + "] ");
      citations.putIfAbsent(marker, Citation.of(marker, passages.get(marker - 1), excerpt.text()));
    }
    return new Draft(text.toString().strip(), Answer.By.QUOTES, List.copyOf(citations.values()));
  }
}
