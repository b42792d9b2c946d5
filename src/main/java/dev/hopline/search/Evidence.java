package dev.hopline.search;

import java.util.EnumSet;
import java.util.Set;

/**
 * All the evidence that graph ranking adds up, each with its weight. Unless noted, each runs from 0
 * to 1. The benchmarks' ablation shows what each is worth.
 */
enum Evidence {
  // A chunk by itself.

  /** Its cosine to the question: 1 for the nearest chunk, 0 for the last of the pool. */
  MEANING(3.25),
  /** Its BM25 score as a share of the best. */
  WORDS(4.25),
  /** Neighbouring words of the question are neighbours in it too. */
  PHRASES(3),
  /** The share of its title that is in the question. */
  TITLE(2),
  /** Its document is about something that the question names. */
  NAMED_SUBJECT(2.5),
  /** The rarity of an entity that both it and the question name. */
  NAMED_ENTITY(2),
  /** The logarithm of its rank: many near-equal matches are each less likely the one. */
  SEED_RANK(-3),

  // A link.

  /** The price of any hop. */
  HOP(-6),

  /** The linking entity's rarity: 1 if two documents have it, 0 for a hub. */
  RARITY(2.75),
  /** That rarity times the share of the question that is still open. */
  RARITY_WHILE_OPEN(1.5),
  /** The link leads to a document about the entity. */
  ABOUT(2.25),
  /** The logarithm of the number of documents about it. */
  NAMESAKES(-1),
  /** The entity's name has several words, so is less likely to be a coincidence. */
  FULL_NAME(1),
  /** The entity stands in the source's first sentence. */
  PROMINENT(0.75),
  /** The question names the entity, so its chunks were already scored as seeds. */
  ALREADY_ASKED(-1.75),
  /** The logarithm of the target document's chunks, among which the link's worth is shared. */
  TARGET_LENGTH(-0.6),

  // What the target adds to the chain.

  /** Its BM25 beyond the chain's, term by term, as a share of the best seed's. */
  OPEN_WORDS(2.75),
  /** Its cosine to what the chain leaves of the question's vector, scaled like MEANING. */
  OPEN_MEANING(2.5),
  /** The share of the question that is open and stands in a sentence with the entity. */
  OPEN_BESIDE_ENTITY(1.75),
  /** The logarithm of its rank among the chain's targets. */
  TARGET_RANK(-2),
  /** The chain's lead over the fifth seed, in points, of which a target inherits only a part. */
  LEAD(-0.4);

  private final double weight;

  Evidence(double weight) {
    this.weight = weight;
  }

  /** Weighs evidence. All of it counts, except in an ablation. */
  record Scale(Set<Evidence> ignored) {
    static final Scale FULL = new Scale(EnumSet.noneOf(Evidence.class));

    double of(Evidence kind, double value) {
      return ignored.contains(kind) ? 0 : kind.weight * value;
    }

    double of(Evidence kind, boolean present) {
      return of(kind, present ? 1 : 0);
    }
  }
}
