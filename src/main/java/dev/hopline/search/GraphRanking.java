package dev.hopline.search;

import static dev.hopline.search.Evidence.HOP;
import static dev.hopline.search.Evidence.LEAD;
import static dev.hopline.search.Evidence.MEANING;
import static dev.hopline.search.Evidence.NAMED_ENTITY;
import static dev.hopline.search.Evidence.NAMED_SUBJECT;
import static dev.hopline.search.Evidence.PHRASES;
import static dev.hopline.search.Evidence.SEED_RANK;
import static dev.hopline.search.Evidence.TARGET_RANK;
import static dev.hopline.search.Evidence.TITLE;
import static dev.hopline.search.Evidence.WORDS;

import dev.hopline.core.Limits;
import dev.hopline.core.Names;
import dev.hopline.graph.Resolution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The ranking of graph mode: a beam search from the best seeds along links, to chunks that answer
 * what the seeds leave open. A chain's score is the sum of its {@link Evidence}, and a chunk's is
 * that of the best chain that ends in it.
 */
final class GraphRanking {
  private static final int SEEDS_FOLLOWED = 5;
  private static final int CHAINS_FOLLOWED = 3;

  /** Of a chain's links outside the pool, only the most telling are worth fetching. */
  private static final int LINKS_FETCHED = 60;

  private static final int TARGETS_KEPT = 20;

  /** A chunk that is this many points behind the best gets 1/e of its score. */
  private static final double POINTS_PER_E = 20;

  private final Question question;
  private final Pool pool;
  private final Evidence.Scale scale;
  private final QuestionNames names;
  private final Links links;

  GraphRanking(Question question, Pool pool, Resolution resolution, Evidence.Scale scale) {
    this.question = question;
    this.pool = pool;
    this.scale = scale;
    Entities entities = new Entities(question.snapshot(), resolution);
    this.names = new QuestionNames(question.text(), entities);
    this.links = new Links(question, entities, pool, scale);
  }

  /** The best chain to each chunk, best first, with scores from 1 down. */
  List<Chain> rank(int hops) {
    List<Chain> seeds = seeds();
    if (seeds.isEmpty()) {
      return seeds;
    }
    double fifthSeed = seeds.get(Math.min(SEEDS_FOLLOWED, seeds.size()) - 1).score();
    List<Chain> all = new ArrayList<>(seeds);
    List<Chain> beam = bestToEach(seeds, SEEDS_FOLLOWED);
    for (int hop = 0; hop < hops; hop++) {
      List<Chain> longer = extend(beam, fifthSeed);
      all.addAll(longer);
      beam = bestToEach(longer, CHAINS_FOLLOWED);
    }
    List<Chain> ranked = bestToEach(all, Limits.TOP_K);
    double best = ranked.get(0).score();
    return ranked.stream()
        .map(chain -> chain.withScore(Math.exp((chain.score() - best) / POINTS_PER_E)))
        .toList();
  }

  private List<Chain> seeds() {
    Set<Integer> slots = names.chunks();
    slots.addAll(pool.slots());
    List<Chain> seeds = new ArrayList<>();
    for (Candidate chunk : question.candidates(slots)) {
      double score =
          scale.of(MEANING, pool.scaledCosine(chunk.cosine()))
              + scale.of(WORDS, pool.scaledWords(chunk.matches().total()))
              + scale.of(PHRASES, chunk.matches().phraseShare())
              + scale.of(TITLE, chunk.matches().titleShare())
              + scale.of(NAMED_SUBJECT, names.isAboutNamed(chunk.slot()))
              + scale.of(NAMED_ENTITY, names.rarestNamedIn(chunk.slot()));
      seeds.add(Chain.of(chunk, score));
    }
    return withRank(seeds, SEED_RANK, seeds.size());
  }

  private List<Chain> extend(List<Chain> beam, double fifthSeed) {
    List<List<Links.Link>> ways = beam.stream().map(this::linksWorthFetching).toList();
    question.fetch(ways.stream().flatMap(List::stream).mapToInt(Links.Link::target));
    List<Chain> longer = new ArrayList<>();
    for (int i = 0; i < beam.size(); i++) {
      Chain chain = beam.get(i);
      OpenPart open = new OpenPart(question, pool, scale, chain);
      double start =
          chain.score()
              + scale.of(HOP, true)
              + scale.of(LEAD, Math.max(0, chain.score() - fifthSeed));
      List<Chain> targets = new ArrayList<>();
      for (Links.Link link : ways.get(i)) {
        Candidate target = question.candidate(link.target());
        targets.add(
            chain.then(
                link.entity(), target, start + link.score() + open.answeredBy(target, link)));
      }
      longer.addAll(withRank(targets, TARGET_RANK, TARGETS_KEPT));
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
        Comparator.comparingDouble(Links.Link::score)
            .reversed()
            .thenComparingLong(link -> question.snapshot().identity(link.target()).chunk()));
    worth.addAll(beyondPool.subList(0, Math.min(LINKS_FETCHED, beyondPool.size())));
    return worth;
  }

  /**
   * Adds the evidence of rank to the best chains. A chunk's rank counts the documents ahead of it,
   * and the chunks ahead of it in its own document, so one long document cannot fill the list.
   */
  private List<Chain> withRank(List<Chain> chains, Evidence kind, int limit) {
    chains.sort(Chain.BEST_FIRST);
    Map<Long, Integer> chunksSeen = new HashMap<>();
    List<Chain> ranked = new ArrayList<>();
    for (Chain chain : chains.subList(0, Math.min(limit, chains.size()))) {
      int ofItsDocument = chunksSeen.merge(chain.last().document(), 1, Integer::sum);
      int rank = chunksSeen.size() + ofItsDocument - 1;
      ranked.add(chain.withScore(chain.score() + scale.of(kind, Math.log(rank))));
    }
    ranked.sort(Chain.BEST_FIRST);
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
