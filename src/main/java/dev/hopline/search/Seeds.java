package dev.hopline.search;

import dev.hopline.core.Span;
import dev.hopline.index.Edge;
import dev.hopline.index.Scored;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Ranks chunks by how well they match the question directly: half by meaning, half by words. */
final class Seeds {
  /** How many candidates vector search and keyword search each supply. */
  static final int POOL = 200;

  private static final double NAMED_SUBJECT_BONUS = 0.3;
  private static final int MAX_SUBJECT_CHUNKS = 300;

  private final Question question;
  private final List<Candidate> pool;
  private final double cosineFloor;
  private final double bestCosine;
  private final double bestKeywordScore;

  Seeds(Question question, List<Scored> nearest) {
    this.question = question;
    List<Scored> matching = question.keywords().best(POOL);
    this.pool =
        question.candidates(
            Stream.concat(nearest.stream(), matching.stream()).map(Scored::slot).toList());
    this.bestCosine = pool.stream().mapToDouble(Candidate::cosine).max().orElse(0);
    // In a small tenant even the last chunk may be a good match, so it must not define zero.
    this.cosineFloor = nearest.size() < POOL ? 0 : nearest.get(POOL - 1).score();
    this.bestKeywordScore = matching.isEmpty() ? 0 : matching.get(0).score();
  }

  double scaledCosine(double cosine) {
    double range = bestCosine - cosineFloor;
    return range <= 0 ? 0 : Math.max(0, (cosine - cosineFloor) / range);
  }

  double scaledKeywords(double score) {
    return bestKeywordScore == 0 ? 0 : score / bestKeywordScore;
  }

  double score(Candidate candidate) {
    return (scaledCosine(candidate.cosine()) + scaledKeywords(candidate.keywordScore())) / 2;
  }

  List<Chain> hybrid() {
    return pool.stream().map(seed -> Chain.of(seed, score(seed))).sorted(Chain.BEST_FIRST).toList();
  }

  /** Like {@link #hybrid}, but favours documents that are about something the question names. */
  List<Chain> withNamedSubjects() {
    Set<Integer> named = new HashSet<>();
    for (Span span : question.postings().subjectsIn(question.words())) {
      String key = String.join(" ", question.words().subList(span.start(), span.end()));
      question
          .postings()
          .chunks(Edge.SUBJECT, key, MAX_SUBJECT_CHUNKS)
          .ifPresent(slots -> Arrays.stream(slots).forEach(named::add));
    }
    Set<Integer> all = new HashSet<>(named);
    pool.forEach(candidate -> all.add(candidate.slot()));
    return question.candidates(all).stream()
        .map(
            seed ->
                Chain.of(
                    seed, score(seed) + (named.contains(seed.slot()) ? NAMED_SUBJECT_BONUS : 0)))
        .sorted(Chain.BEST_FIRST)
        .toList();
  }
}
