package dev.hopline.search;

import dev.hopline.core.Names;
import dev.hopline.graph.Resolution;
import dev.hopline.index.Snapshot;
import dev.hopline.scoring.Signals;
import dev.hopline.scoring.Weights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The default ranking: a beam search over the graph. It scores the seeds by how they match the
 * question and by what they add to better seeds. From the best seeds it then follows links to
 * chunks that match the terms still unanswered. A chunk gets the points of the best chain that ends
 * in it.
 */
final class GraphRanking {
  private static final int SEEDS_BY_NGRAMS = 30;
  private static final int SEEDS_FOLLOWED = 5;
  private static final int CHAINS_FOLLOWED = 3;

  /** The most targets outside the pool that are fetched for one chain, best link first. */
  private static final int LINKS_FETCHED = 60;

  private static final int TARGETS_KEPT = 20;

  private final Question question;
  private final CandidatePool pool;
  private final Weights<Signal> weights;
  private final QuestionNames names;
  private final Links links;

  GraphRanking(
      Question question, CandidatePool pool, Resolution resolution, Weights<Signal> weights) {
    this.question = question;
    this.pool = pool;
    this.weights = weights;
    Entities entities = new Entities(question.snapshot(), resolution);
    this.names = new QuestionNames(question, entities);
    this.links = new Links(question, entities, pool, weights);
  }

  /** The best chain to each chunk, best first. */
  List<Chain> rank(int hops) {
    return bestToEach(allChains(hops), Integer.MAX_VALUE);
  }

  /** Every chain that was scored. Several may end in one chunk. */
  List<Chain> allChains(int hops) {
    List<Chain> seeds = new Recency(question, weights).promote(compared(matched()));
    if (seeds.isEmpty()) {
      return seeds;
    }
    double fifthSeed = seeds.get(Math.min(SEEDS_FOLLOWED, seeds.size()) - 1).points();
    List<Chain> all = new ArrayList<>(seeds);
    List<Chain> beam = bestToEach(seeds, SEEDS_FOLLOWED);
    for (int hop = 0; hop < hops; hop++) {
      List<Chain> longer = extend(beam, fifthSeed);
      all.addAll(longer);
      beam = bestToEach(longer, CHAINS_FOLLOWED);
    }
    return all;
  }

  /** The seeds with their {@link MatchSignals}, best first. */
  private List<Chain> matched() {
    Set<Integer> slots = names.chunks();
    slots.addAll(pool.slots());
    question.keywords().bestByNgrams(SEEDS_BY_NGRAMS).forEach(found -> slots.add(found.slot()));
    List<Candidate> proposed = question.candidates(slots);
    MatchSignals signals = new MatchSignals(question, pool, names, proposed);
    List<Chain> seeds = new ArrayList<>();
    proposed.forEach(chunk -> seeds.add(Chain.of(chunk, signals.of(chunk), weights)));
    seeds.sort(Chain.BEST_FIRST);

    Set<Integer> neighbours = neighboursOf(seeds);
    neighbours.removeAll(slots);
    for (Candidate chunk : question.candidates(neighbours)) {
      seeds.add(Chain.of(chunk, signals.of(chunk), weights));
    }
    seeds.sort(Chain.BEST_FIRST);
    return seeds;
  }

  private Set<Integer> neighboursOf(List<Chain> seeds) {
    Snapshot snapshot = question.snapshot();
    Set<Integer> neighbours = new HashSet<>();
    for (Chain seed : seeds.subList(0, Math.min(ListSignals.SEEDS_CONTINUED, seeds.size()))) {
      int slot = seed.last().slot();
      snapshot.sibling(slot, snapshot.position(slot) - 1).ifPresent(neighbours::add);
      snapshot.sibling(slot, snapshot.position(slot) + 1).ifPresent(neighbours::add);
    }
    return neighbours;
  }

  /** The seeds with their {@link ListSignals} too, best first. */
  private List<Chain> compared(List<Chain> seeds) {
    ListSignals signals = new ListSignals(question, names);
    List<Chain> compared = new ArrayList<>();
    seeds.forEach(seed -> compared.add(seed.plus(signals.next(seed), weights)));
    compared.sort(Chain.BEST_FIRST);
    return compared;
  }

  private List<Chain> extend(List<Chain> beam, double fifthSeed) {
    List<List<Links.Link>> ways = beam.stream().map(this::linksWorthFetching).toList();
    question.fetch(ways.stream().flatMap(List::stream).mapToInt(Links.Link::target));
    List<Chain> longer = new ArrayList<>();
    for (int i = 0; i < beam.size(); i++) {
      Chain chain = beam.get(i);
      UnansweredTerms unanswered = new UnansweredTerms(question, pool, chain);
      Signals<Signal> ofSource =
          Signals.of(Signal.HOP, 1)
              .add(Signal.LEAD, Math.max(0, chain.points() - fifthSeed) / Signal.POINTS_A_UNIT)
              .add(Signal.HOP_WITHOUT_NAMES, 1 - names.specificity())
              .add(Signal.SECOND_HOP, chain.chunks().size() > 1);
      List<Chain> targets = new ArrayList<>();
      for (Links.Link link : ways.get(i)) {
        Candidate target = question.candidate(link.target());
        Signals<Signal> hop =
            unanswered.answeredBy(target, link).addAll(link.signals()).addAll(ofSource);
        targets.add(chain.then(link.entity(), target).plus(hop, weights));
      }
      longer.addAll(withRank(targets));
    }
    return longer;
  }

  private List<Links.Link> linksWorthFetching(Chain chain) {
    List<String> path = chain.entities();
    String arrivedBy = path.isEmpty() ? "" : Names.key(path.get(path.size() - 1));
    List<Links.Link> worth = new ArrayList<>();
    List<Links.Link> beyondPool = new ArrayList<>();
    for (Links.Link link : links.from(chain.last(), arrivedBy)) {
      if (!chain.holds(link.target())) {
        (pool.slots().contains(link.target()) ? worth : beyondPool).add(link);
      }
    }
    beyondPool.sort(
        Comparator.comparingDouble(Links.Link::points)
            .reversed()
            .thenComparingLong(link -> question.snapshot().identity(link.target()).chunk()));
    worth.addAll(beyondPool.subList(0, Math.min(LINKS_FETCHED, beyondPool.size())));
    return worth;
  }

  /**
   * Keeps the best targets. A target's rank counts the documents ahead of it, and the chunks ahead
   * of it in its own document, so one long document cannot fill the list.
   */
  private List<Chain> withRank(List<Chain> targets) {
    targets.sort(Chain.BEST_FIRST);
    Map<Long, Integer> chunksSeen = new HashMap<>();
    List<Chain> ranked = new ArrayList<>();
    for (Chain chain : targets.subList(0, Math.min(TARGETS_KEPT, targets.size()))) {
      int ofItsDocument = chunksSeen.merge(chain.last().document(), 1, Integer::sum);
      int rank = chunksSeen.size() + ofItsDocument - 1;
      ranked.add(chain.plus(Signals.of(Signal.TARGET_RANK, Math.log(rank)), weights));
    }
    return ranked;
  }

  private static List<Chain> bestToEach(List<Chain> chains, int limit) {
    Set<Integer> reached = new HashSet<>();
    return chains.stream()
        .sorted(Chain.BEST_FIRST)
        .filter(chain -> reached.add(chain.last().slot()))
        .limit(limit)
        .toList();
  }
}
