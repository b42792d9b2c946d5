package dev.hopline.search;

import dev.hopline.index.Keywords.QueryTerm;
import dev.hopline.index.TermCounts;
import dev.hopline.index.TextLayout;
import dev.hopline.index.analysis.Language;
import dev.hopline.scoring.Signals;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes the signals for how well a seed and its document match the question. */
final class MatchSignals {
  /** A long question is also matched in windows of this many terms, which overlap by half. */
  private static final int CLAUSE_TERMS = 8;

  private static final int SHORT_QUESTION_TERMS = 3;

  private static final int CONTEXT_LINES =
      TextLayout.TITLE | TextLayout.HEADINGS | TextLayout.LABELS;

  private final Question question;
  private final CandidatePool pool;
  private final QuestionNames names;
  private final List<QueryTerm> terms;
  private final Map<Integer, Double> ngramShares = new HashMap<>();
  private final Map<Long, Signals<Signal>> ofDocuments = new HashMap<>();
  private final double[] bestForClause;
  private final double bestDocumentWords;

  MatchSignals(Question question, CandidatePool pool, QuestionNames names, List<Candidate> seeds) {
    this.question = question;
    this.pool = pool;
    this.names = names;
    this.terms = question.keywords().terms();
    question.fetchDocuments(seeds);
    this.bestDocumentWords =
        seeds.stream()
            .mapToDouble(seed -> question.documentOf(seed).terms().score())
            .max()
            .orElse(0);
    int step = CLAUSE_TERMS / 2;
    this.bestForClause = new double[Math.max(1, (terms.size() - 1) / step)];
    for (Candidate seed : seeds) {
      for (int clause = 0; clause < bestForClause.length; clause++) {
        bestForClause[clause] = Math.max(bestForClause[clause], wordsIn(clause, seed));
      }
    }
    if (question.keywords().language() != Language.ENGLISH) {
      matchNgrams(seeds);
    }
  }

  private void matchNgrams(List<Candidate> seeds) {
    int[] rising = seeds.stream().mapToInt(Candidate::slot).sorted().toArray();
    List<TermCounts> matches = question.keywords().ngramMatches(rising);
    double best = matches.stream().mapToDouble(TermCounts::score).max().orElse(0);
    for (int i = 0; i < rising.length && best > 0; i++) {
      if (question.snapshot().language(rising[i]) != Language.ENGLISH) {
        ngramShares.put(rising[i], matches.get(i).score() / best);
      }
    }
  }

  Signals<Signal> of(Candidate chunk) {
    double words = pool.scaledWords(chunk.words());
    int[] lines = chunk.matches().lines();
    return new Signals<>(Signal.class)
        .add(Signal.MEANING, pool.belowBest(chunk.cosine()))
        .add(Signal.WORDS, words)
        .add(Signal.WORDS_WITHOUT_NAMES, (1 - names.specificity()) * words)
        .add(
            Signal.WORDS_BY_LENGTH,
            Math.log(Math.max(1.0, (double) terms.size() / SHORT_QUESTION_TERMS)) * words)
        .add(Signal.NGRAMS, ngramShares.getOrDefault(chunk.slot(), words) - words)
        .add(Signal.SENTENCE, bestSentence(lines))
        .add(Signal.PHRASES, chunk.matches().phraseShare())
        .add(Signal.CLAUSE, bestClause(chunk))
        .add(Signal.TITLE, chunk.matches().titleShare())
        .add(
            Signal.HEADINGS,
            question.share(term -> (lines[term] & (TextLayout.TITLE | TextLayout.HEADINGS)) != 0))
        .add(Signal.NAMES, namesIn(chunk))
        .add(Signal.DATE, holdsDate(chunk))
        .add(Signal.NAMED_SUBJECT, names.isAboutNamed(chunk.slot()))
        .add(Signal.NAMED_ENTITY, names.rarestNamedIn(chunk.slot()))
        .add(Signal.WORDS_IN_DOCUMENT, wordsInDocument(chunk))
        .addAll(ofDocuments.computeIfAbsent(chunk.document(), document -> ofDocument(chunk)));
  }

  private Signals<Signal> ofDocument(Candidate chunk) {
    DocumentMatch document = question.documentOf(chunk);
    double words = bestDocumentWords == 0 ? 0 : document.terms().score() / bestDocumentWords;
    return new Signals<>(Signal.class)
        .add(Signal.DOCUMENT_WORDS, words)
        .add(Signal.LABEL, !names.labelsAmong(document.profile().labels()).isEmpty());
  }

  private double bestSentence(int[] lines) {
    int sentences = 0;
    for (int ofTerm : lines) {
      sentences |= ofTerm & ~CONTEXT_LINES;
    }
    double best = question.share(term -> (lines[term] & CONTEXT_LINES) != 0);
    while (sentences != 0) {
      int sentence = Integer.lowestOneBit(sentences);
      best =
          Math.max(best, question.share(term -> (lines[term] & (sentence | CONTEXT_LINES)) != 0));
      sentences &= ~sentence;
    }
    return best;
  }

  private double bestClause(Candidate chunk) {
    double best = 0;
    for (int clause = 0; clause < bestForClause.length; clause++) {
      if (bestForClause[clause] > 0) {
        best = Math.max(best, wordsIn(clause, chunk) / bestForClause[clause]);
      }
    }
    return best;
  }

  private double wordsIn(int clause, Candidate chunk) {
    int first = clause * CLAUSE_TERMS / 2;
    double score = 0;
    for (int term = first; term < Math.min(terms.size(), first + CLAUSE_TERMS); term++) {
      score += chunk.matches().scores()[term];
    }
    return score;
  }

  private double namesIn(Candidate chunk) {
    double all = question.share(this::isName);
    return all == 0 ? 0 : question.share(term -> isName(term) && chunk.holds(term)) / all;
  }

  private boolean isName(int term) {
    return terms.get(term).isName();
  }

  private boolean holdsDate(Candidate chunk) {
    return question.share(
            term -> terms.get(term).kind() == QueryTerm.Kind.DATE && chunk.holds(term))
        > 0;
  }

  /**
   * A penalty from -1 to 0 for the query terms that the chunk lacks but its document has. Terms
   * found all over the document count little, because they do not tell its chunks apart.
   */
  private double wordsInDocument(Candidate chunk) {
    int chunks = chunk.identity().documentChunks();
    int[] chunksWith = question.documentOf(chunk).terms().counts();
    double all = 0;
    double lacking = 0;
    for (int term = 0; term < terms.size(); term++) {
      if (chunksWith[term] > 0) {
        double weight = question.weightOf(term) * Math.log((chunks + 1.0) / chunksWith[term]);
        all += weight;
        lacking += chunk.holds(term) ? 0 : weight;
      }
    }
    return all == 0 ? 0 : -lacking / all;
  }
}
