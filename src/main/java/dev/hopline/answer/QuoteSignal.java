package dev.hopline.answer;

import dev.hopline.scoring.Weights;

/**
 * The features that predict whether an excerpt is part of the answer. A text's <em>match</em> is
 * the share of the question's terms that it holds, where a term counts less the more excerpts hold
 * it. Below, "it" is the excerpt.
 */
enum QuoteSignal {
  /** How far its passage is behind the best hit, in the ranking's points. */
  BEHIND,
  /** The logarithm of its chunk's rank. */
  RANK,
  /** Its chunk is no hit, but stands next to one. */
  NEIGHBOUR,
  /** Its chunk was reached by a hop. */
  AFTER_HOP,
  /** After a hop, the share of the question that the chunks before the hop lack. */
  AFTER_HOP_WHILE_OPEN,
  /**
   * After a hop, whether the question has at most one term besides its names and subject, and so
   * needs no hop.
   */
  AFTER_NEEDLESS_HOP,
  /** After a hop, whether the chunks before it hold the whole question. */
  AFTER_COMPLETE_HOP,
  /** Its chunk leads to one of the first hits, so it may hold only the way to the answer. */
  BEFORE_HOP,
  /** The best match in its chunk. */
  CHUNK_MATCH,
  /** The logarithm of the number of excerpts in its chunk. */
  CHUNK_LENGTH,

  MATCH,
  /** Its match as a share of the best excerpt's. */
  RELATIVE_MATCH,
  /** Its match of the terms that neither its title nor the chunks before a hop hold. */
  OPEN_MATCH,
  /**
   * Its match of the asking clause without the terms of its title, as a share of the best
   * excerpt's.
   */
  ASKING_MATCH,
  /** It holds every term that neither its title nor the chunks before a hop hold. */
  COMPLETE,
  /** Its match of the terms outside the asking clause. */
  SCENE_MATCH,
  /** Outside English, the share of the question's n-grams that it holds. */
  NGRAMS,
  /** The share of the question's pairs of adjacent words that it has too. */
  PHRASES,
  /** Its match of the earlier turns. */
  BACKGROUND,
  /**
   * The squared share of its words that are in the question. A high value suggests that it only
   * repeats the question.
   */
  ECHO,
  /** The relative match of the excerpt before it. */
  MATCH_BEFORE,
  /** The best relative match of all before it, fading with distance. */
  MATCH_EARLIER,
  /** The same, counting only headings, questions and lines that end in a colon. */
  INTRODUCED,
  HEADING_MATCH,

  /**
   * Its cosine to the asking clause without the subject, minus the mean of the excerpts that were
   * embedded.
   */
  MEANING,
  /** The share of the question that it lacks but has a synonym for. */
  SYNONYMS,
  /**
   * The log-odds of its reranker score minus the mean of the excerpts reranked; 0 without
   * reranking.
   */
  RERANKER,

  /** It has a number, a date or a name, and the question asks for one. */
  ASKED_TYPE,
  /** It is under a heading such as "Solution" or "Workaround". */
  SOLUTION,
  /** It is among the first words under that heading. */
  SOLUTION_START,
  /** It is under a heading such as "Problem" or "Symptom". */
  PROBLEM,
  /** It is the first excerpt of its chunk. */
  FIRST,
  /** The logarithm of its length in words. */
  LENGTH,
  /** It is a complete sentence. */
  FINISHED,
  IS_QUESTION,
  IS_HEADING,
  IS_CODE;

  /** The weights that {@code src/bench/run fit-answers} writes. */
  static final Weights<QuoteSignal> WEIGHTS = Weights.fitted(QuoteSignal.class);
}
