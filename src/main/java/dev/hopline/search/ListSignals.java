package dev.hopline.search;

import dev.hopline.scoring.Signals;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Computes the signals that compare a seed with the seeds ranked above it: whether it repeats their
 * document, adds new terms, or is next to one of them.
 */
final class ListSignals {
  /** The chunks just before and after this many of the best seeds become seeds too. */
  static final int SEEDS_CONTINUED = 8;

  private record Place(long document, int position) {}

  private final Question question;
  private final QuestionNames names;
  private final Map<Long, Integer> documentRanks = new HashMap<>();
  private final Map<Long, Integer> chunksSeen = new HashMap<>();
  private final Map<Place, Double> continued = new HashMap<>();
  private final Set<String> labelsSeen = new HashSet<>();
  private final BitSet termsSeen = new BitSet();

  ListSignals(Question question, QuestionNames names) {
    this.question = question;
    this.names = names;
  }

  /** Must be given the seeds one by one, best first. */
  Signals<Signal> next(Chain seed) {
    Candidate chunk = seed.last();
    int inDocument = chunksSeen.merge(chunk.document(), 1, Integer::sum);
    int documentRank = documentRanks.computeIfAbsent(chunk.document(), any -> chunksSeen.size());
    int position = question.snapshot().position(chunk.slot());
    Signals<Signal> signals =
        new Signals<>(Signal.class)
            .add(Signal.DOCUMENT_RANK, Math.log(documentRank))
            .add(
                Signal.NEW_WORDS,
                continued.isEmpty()
                    ? 0
                    : question.share(term -> chunk.holds(term) && !termsSeen.get(term)))
            .add(Signal.REPEAT, Math.log(inDocument))
            .add(
                Signal.NEW_LABEL,
                labelsSeen.addAll(names.labelsAmong(question.documentOf(chunk).profile().labels())))
            .add(Signal.AFTER_MATCH, leadOf(new Place(chunk.document(), position - 1), seed))
            .add(Signal.BEFORE_MATCH, leadOf(new Place(chunk.document(), position + 1), seed));
    if (continued.size() < SEEDS_CONTINUED) {
      continued.put(new Place(chunk.document(), position), seed.points());
    }
    IntStream.range(0, question.termCount()).filter(chunk::holds).forEach(termsSeen::set);
    return signals;
  }

  private double leadOf(Place neighbour, Chain seed) {
    return (continued.getOrDefault(neighbour, seed.points()) - seed.points())
        / Signal.POINTS_A_UNIT;
  }
}
