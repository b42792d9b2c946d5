package dev.hopline.search;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Vectors;
import dev.hopline.index.Snapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows links from the best seeds to chunks that answer what the seeds leave open. */
final class Expansion {
  private static final int BEAM = 5;

  private final Question question;
  private final Seeds seeds;
  private final Links links;

  Expansion(Question question, Seeds seeds) {
    this.question = question;
    this.seeds = seeds;
    this.links = new Links(question);
  }

  /** The best chain to each chunk, best first. */
  List<Chain> rank(int hops) {
    List<Chain> direct = seeds.withNamedSubjects();
    Map<Integer, Chain> best = new HashMap<>();
    direct.forEach(chain -> best.put(chain.last().slot(), chain));
    List<Chain> beam = direct.stream().limit(BEAM).toList();
    for (int hop = 0; hop < hops; hop++) {
      List<Chain> longer = new ArrayList<>();
      for (Chain chain : beam) {
        longer.addAll(extend(chain, direct.get(0).score()));
      }
      longer.sort(Chain.BEST_FIRST);
      for (Chain chain : longer) {
        best.merge(
            chain.last().slot(), chain, (old, next) -> next.score() > old.score() ? next : old);
      }
      beam = longer.stream().limit(BEAM).toList();
    }
    return best.values().stream().sorted(Chain.BEST_FIRST).toList();
  }

  private List<Chain> extend(Chain chain, double bestSeed) {
    Map<Integer, Links.Link> reachable = links.from(chain.last());
    float[] openVector = openVector(chain);
    List<Chain> longer = new ArrayList<>();
    for (Candidate next : question.candidates(reachable.keySet())) {
      if (chain.chunks().stream().anyMatch(chunk -> chunk.document() == next.document())) {
        continue;
      }
      Links.Link link = requireNonNull(reachable.get(next.slot()));
      double evidence = link.strength() + seeds.scaledKeywords(openTermScore(chain, next));
      if (openVector != null) {
        evidence += 0.3 * seeds.scaledCosine(Snapshot.dot(openVector, next.vector()));
      }
      double score =
          chain.score()
              * 0.9
              * Math.min(1.05, evidence / 1.2)
              * Math.sqrt(chain.score() / bestSeed);
      if (score > 0) {
        longer.add(chain.then(link.entity(), next, score));
      }
    }
    return longer;
  }

  /** The candidate's BM25 for only those terms that the chain lacks. */
  private static double openTermScore(Chain chain, Candidate next) {
    double sum = 0;
    for (int term = 0; term < next.termScores().length; term++) {
      boolean covered = false;
      for (Candidate chunk : chain.chunks()) {
        covered |= chunk.termScores()[term] > 0;
      }
      sum += covered ? 0 : next.termScores()[term];
    }
    return sum;
  }

  /** The question's vector, less most of what the chain already says. */
  private float @Nullable [] openVector(Chain chain) {
    float[] query = question.vector();
    if (query == null) {
      return null;
    }
    float[] open = query.clone();
    for (Candidate chunk : chain.chunks()) {
      for (int i = 0; i < open.length; i++) {
        open[i] -= 0.6f * chunk.cosine() * chunk.vector()[i];
      }
    }
    return Vectors.unit(open);
  }
}
