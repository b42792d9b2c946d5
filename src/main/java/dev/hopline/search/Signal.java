package dev.hopline.search;

import dev.hopline.scoring.Weights;

/**
 * Everything that the default ranking adds up. A chunk's score is the sum of each signal's value
 * times its weight in {@link #WEIGHTS}. Unless noted, a value runs from 0 to 1.
 */
enum Signal {
  /** How far its cosine to the question is below the best, on the scale that the pool sets. */
  MEANING(Group.MATCH),
  /** Its BM25 score as a share of the best. */
  WORDS(Group.MATCH),
  /** That share again, as far as the question names no rare entity. */
  WORDS_WITHOUT_NAMES(Group.MATCH),
  /** That share times the logarithm of the question's terms: a long one's vector says less. */
  WORDS_BY_LENGTH(Group.MATCH),
  /** Outside English, how much better or worse it does by n-grams than by whole words. */
  NGRAMS(Group.MATCH),
  /** The share of the question that its best sentence or row holds, with title and headings. */
  SENTENCE(Group.MATCH),
  /** Neighbouring words of the question are neighbours in it too. */
  PHRASES(Group.MATCH),
  /** How well it matches some stretch of a long question, against the best for that stretch. */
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
  /** Less the share of the terms that set chunks of its document apart and that it lacks. */
  WORDS_IN_DOCUMENT(Group.MATCH),

  /** The logarithm of its document's rank: many near-equal matches are each less likely the one. */
  DOCUMENT_RANK(Group.LIST),
  /** The logarithm of its rank within its document, so that one document cannot fill the list. */
  REPEAT(Group.LIST),
  /** The share of the question that it holds and no better seed does. */
  NEW_WORDS(Group.LIST),
  /** The question names a label of its document that no better seed has. */
  NEW_LABEL(Group.LIST),
  /** By how many points the chunk before it is ahead, if that is one of the best. */
  AFTER_MATCH(Group.LIST),
  /** The same for the chunk after it. */
  BEFORE_MATCH(Group.LIST),

  /** The price of any hop. */
  HOP(Group.HOP),
  /** The linking entity's rarity: 1 if two documents have it, 0 for a hub. */
  RARITY(Group.HOP),
  /** That rarity times the share of the question that is still open. */
  RARITY_WHILE_OPEN(Group.HOP),
  /** The link leads to a document about the entity. */
  ABOUT(Group.HOP),
  /** The logarithm of the number of documents about it. */
  NAMESAKES(Group.HOP),
  /** The entity's name has several words, so is less likely to be a coincidence. */
  FULL_NAME(Group.HOP),
  /** The entity stands in the source's first sentence. */
  PROMINENT(Group.HOP),
  /** The share of the question that stands in a sentence of the source with the entity. */
  ASKED_BESIDE_ENTITY(Group.HOP),
  /** The question names the entity, so its chunks were already scored as seeds. */
  ALREADY_ASKED(Group.HOP),
  /** The logarithm of the chunks of the document left. A long one more often has all the answer. */
  SOURCE_LENGTH(Group.HOP),
  /** The logarithm of the target document's chunks, among which the link's worth is shared. */
  TARGET_LENGTH(Group.HOP),
  /** The chain has made a hop already. */
  SECOND_HOP(Group.HOP),
  /** How far the question names no rare entity, and so is unlikely to need a hop. */
  HOP_WITHOUT_NAMES(Group.HOP),
  /** The share of the question that the chain lacks. */
  OPEN_SHARE(Group.HOP),
  /** The target's BM25 beyond the chain's, term by term, as a share of the best seed's. */
  OPEN_WORDS(Group.HOP),
  /** Its cosine to what the chain leaves of the question's vector, from 0 to 1 across the pool. */
  OPEN_MEANING(Group.HOP),
  /** The share of the question that is open and stands in a sentence with the entity. */
  OPEN_BESIDE_ENTITY(Group.HOP),
  /** The logarithm of its rank among the chain's targets. */
  TARGET_RANK(Group.HOP),
  /** The chain's lead over the fifth seed, in points, of which a target inherits only a part. */
  LEAD(Group.HOP),

  /** The hop follows a markdown link. No question set has enough of them to fit this. */
  HYPERLINK(Group.RULE),
  /**
   * The points that it needs to come first, as the latest of its kind or as an amendment. See
   * {@link Recency}.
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
    /** Set by hand. */
    RULE
  }

  /** A signal that measures points counts them in fours, which brings it near the others. */
  static final double POINTS_A_UNIT = 4;

  /** What {@code src/bench/run fit} wrote. */
  static final Weights<Signal> WEIGHTS = Weights.fitted(Signal.class);

  private final Group group;

  Signal(Group group) {
    this.group = group;
  }

  Group group() {
    return group;
  }
}
