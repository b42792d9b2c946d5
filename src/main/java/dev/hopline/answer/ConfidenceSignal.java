package dev.hopline.answer;

import dev.hopline.scoring.Weights;

/**
 * The features of the confidence model. Their weighted sum is the log-odds that the documents hold
 * the answer. No signal is a cosine of the tenant's embedder, whose scale differs from model to
 * model.
 *
 * <p>The subject of a question is what the titles of the quoted chunks hold of it. Its focus is the
 * rest, without the names: "rent" in "What is the rent of the Amber depot?".
 */
enum ConfidenceSignal {
  BASE,
  /** The logarithm of the number of terms in the question. */
  TERMS,
  /** The question has few terms, so each that is missing matters. */
  SHORT,
  /** The query was searched together with earlier turns. */
  FOLLOW_UP,
  FOLLOW_UP_TERMS,

  /** The share of the focus that the quotations hold, synonyms included. */
  FOCUS,
  /** For a short question, a focus term is in no document and has no synonym in the quotations. */
  UNKNOWN_FOCUS,
  /** {@link #UNKNOWN_FOCUS} times the share of the question's names that are in its subject. */
  UNKNOWN_FOCUS_OF_NAME,
  /** The share of the best hit's title that the question has. */
  TITLE,
  /** {@link #TITLE}, when the quotations hold little or none of the focus. */
  TITLE_WITHOUT_FOCUS,
  /** A name of the question is in none of the chunks read. */
  NAME_NOWHERE,
  /** The share of a short question's names that no document in scope has. */
  UNKNOWN_NAMES,
  /** The question asks for a number, a date or a name, and a quotation has one. */
  TYPE_FOUND,

  /** The built-in model's best cosine between the question and a quotation. */
  MEANING,
  /** The same cosine for the focus alone, times the share of the question that is its subject. */
  FOCUS_MEANING,

  /**
   * The question is not in English, so the next two signals replace those that use the built-in
   * model.
   */
  FOREIGN,
  /** The share of the question that the quoted chunks hold. */
  FOREIGN_COVERAGE,
  /** The largest share of the question's n-grams that one excerpt holds. */
  NGRAMS,

  /** The best hit's lead over the last hit compared, if some of the focus was found. */
  MARGIN_WITH_FOCUS,
  /** The same lead for a long question, whose terms are seldom all found. */
  MARGIN_WHEN_LONG,
  /**
   * How far the best cosine is above the candidates' median, relative to the most that it could be.
   */
  STANDOUT,
  /** A reranker was asked. */
  RERANKED,
  /** The log-odds of the reranker's best score for an excerpt. */
  RERANKER;

  /** The weights that {@code src/bench/run fit-answers} writes. */
  static final Weights<ConfidenceSignal> WEIGHTS = Weights.fitted(ConfidenceSignal.class);
}
