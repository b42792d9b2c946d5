package dev.hopline.search;

import dev.hopline.scoring.Weights;

/**
 * The features of the default ranking. A chain's points are the sum of each signal's value times
 * its weight in {@link #WEIGHTS}. Unless noted, a value runs from 0 to 1, and "it" is the chunk
 * being scored.
 */
enum Signal {
  /** Its cosine to the question minus the best cosine, scaled by the pool to between -3 and 0. */
  MEANING(Group.MATCH),
  /** Its BM25 score as a share of the best. */
  WORDS(Group.MATCH),
  /** {@link #WORDS}, scaled down by the rarity of the rarest entity that the question names. */
  WORDS_WITHOUT_NAMES(Group.MATCH),
  /**
   * {@link #WORDS} times the logarithm of the question's length, since vectors serve long questions
   * less well.
   */
  WORDS_BY_LENGTH(Group.MATCH),
  /** Outside English, how much better or worse it does by n-grams than by whole words. */
  NGRAMS(Group.MATCH),
  /** The share of the question that its best sentence or row holds, with title and headings. */
  SENTENCE(Group.MATCH),
  /** The share of the question's adjacent words that are adjacent in it too. */
  PHRASES(Group.MATCH),
  /**
   * Its best BM25 score for a window of the question, as a share of the best seed's for that
   * window.
   */
  CLAUSE(Group.MATCH),
  /** The share of its title that is in the question. */
  TITLE(Group.MATCH),
  /** The share of the question that is in its title and headings. */
  HEADINGS(Group.MATCH),
  /** The share of the question's names and codes that it holds. */
  NAMES(Group.MATCH),
  /** It has the date that the question names. */
  DATE(Group.MATCH),
  /** The question names its document's folder, its file or a value of its metadata. */
  LABEL(Group.MATCH),
  /** Its document is about something that the question names. */
  NAMED_SUBJECT(Group.MATCH),
  /** The rarity of an entity that both it and the question name. */
  NAMED_ENTITY(Group.MATCH),
  /** Its whole document's BM25 score as a share of the best. */
  DOCUMENT_WORDS(Group.MATCH),
  /** From -1 to 0: a penalty for lacking query terms that other chunks of its document have. */
  WORDS_IN_DOCUMENT(Group.MATCH),

  /** The logarithm of its document's rank among the seeds' documents. */
  DOCUMENT_RANK(Group.LIST),
  /** The logarithm of its rank within its document, so that one document cannot fill the list. */
  REPEAT(Group.LIST),
  /** The share of the question that it holds and no better seed does. */
  NEW_WORDS(Group.LIST),
  /** The question names a label of its document that no better seed has. */
  NEW_LABEL(Group.LIST),
  /**
   * The lead in points of the chunk before it in its document, if that is one of the best seeds.
   */
  AFTER_MATCH(Group.LIST),
  /** The same for the chunk after it. */
  BEFORE_MATCH(Group.LIST),

  /** Always 1, so its weight is the fixed cost of a hop. */
  HOP(Group.HOP),
  /** The linking entity's rarity: 1 if two documents have it, 0 for a hub. */
  RARITY(Group.HOP),
  /** {@link #RARITY} times {@link #OPEN_SHARE}. */
  RARITY_WHILE_OPEN(Group.HOP),
  /** The link leads to a document about the entity. */
  ABOUT(Group.HOP),
  /**
   * The logarithm of the number of documents that are about the entity, or at the link's address.
   */
  NAMESAKES(Group.HOP),
  /** The entity's name has several words, so is less likely to be a coincidence. */
  FULL_NAME(Group.HOP),
  /** The entity stands in the source's first sentence. */
  PROMINENT(Group.HOP),
  /** The share of the question that stands in a sentence of the source with the entity. */
  ASKED_BESIDE_ENTITY(Group.HOP),
  /** The question names the entity, so its chunks were already scored as seeds. */
  ALREADY_ASKED(Group.HOP),
  /**
   * The logarithm of the source document's number of chunks. A long document more often has the
   * whole answer.
   */
  SOURCE_LENGTH(Group.HOP),
  /**
   * The logarithm of the target document's number of chunks, each of which is less likely to be the
   * one needed.
   */
  TARGET_LENGTH(Group.HOP),
  /** The chain has made a hop already. */
  SECOND_HOP(Group.HOP),
  /**
   * 1 minus the rarity of the rarest entity that the question names. A question without one seldom
   * needs a hop.
   */
  HOP_WITHOUT_NAMES(Group.HOP),
  /** The share of the question that is open, which means that no chunk of the chain matches it. */
  OPEN_SHARE(Group.HOP),
  /**
   * How far the target's BM25 exceeds the chain's, summed over the terms, as a share of the best
   * keyword match's.
   */
  OPEN_WORDS(Group.HOP),
  /**
   * Its cosine to the question's vector with the chain's vectors partly subtracted. The pool's own
   * cosines scale to between 0 and 1.
   */
  OPEN_MEANING(Group.HOP),
  /** The share of the question that is open and stands in a sentence with the entity. */
  OPEN_BESIDE_ENTITY(Group.HOP),
  /** The logarithm of its rank among the chain's targets. */
  TARGET_RANK(Group.HOP),
  /**
   * The chain's lead in points over the fifth seed. A negative weight makes a target inherit only
   * part of that lead.
   */
  LEAD(Group.HOP),

  /**
   * The hop follows a markdown link. Its weight is not fitted, because the question sets have too
   * few links.
   */
  HYPERLINK(Group.RULE),
  /**
   * The points that {@link Recency} adds to put it first, as the latest of a series or as an
   * amendment.
   */
  NEWER(Group.RULE);

  /** What a signal looks at. */
  enum Group {
    /** The chunk and its document. See {@link MatchSignals}. */
    MATCH,
    /** The other chunks that match. See {@link ListSignals}. */
    LIST,
    /** The link that led to the chunk. See {@link Links} and {@link UnansweredTerms}. */
    HOP,
    /** Signals whose weights are fixed and not fitted. */
    RULE
  }

  /**
   * Signals that are measured in points are divided by this, to bring them to the scale of the
   * others.
   */
  static final double POINTS_A_UNIT = 4;

  /** The weights that {@code src/bench/run fit} writes. */
  static final Weights<Signal> WEIGHTS = Weights.fitted(Signal.class);

  private final Group group;

  Signal(Group group) {
    this.group = group;
  }

  Group group() {
    return group;
  }
}
