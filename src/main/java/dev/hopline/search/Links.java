package dev.hopline.search;

import static dev.hopline.search.Evidence.ABOUT;
import static dev.hopline.search.Evidence.ALREADY_ASKED;
import static dev.hopline.search.Evidence.FULL_NAME;
import static dev.hopline.search.Evidence.NAMESAKES;
import static dev.hopline.search.Evidence.PROMINENT;
import static dev.hopline.search.Evidence.RARITY;
import static dev.hopline.search.Evidence.TARGET_LENGTH;

import dev.hopline.core.Addresses;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Passage;
import dev.hopline.core.Span;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Occurrence;
import dev.hopline.index.Snapshot;
import dev.hopline.index.TextLayout;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds where a chunk leads in the graph, and how telling each link is by itself. */
final class Links {
  /** An entity in more chunks leads only to its own documents and to chunks of the pool. */
  private static final int FAN_OUT = 40;

  /** A markdown link counts like an entity that is fairly rare. */
  private static final double RARITY_OF_A_LINK = 0.7;

  /**
   * A way to a chunk.
   *
   * @param lines the target's sentences that name the entity
   */
  record Link(int target, String entity, double score, double rarity, int lines) {}

  private final Question question;
  private final Entities entities;
  private final Pool pool;
  private final Evidence.Scale scale;

  Links(Question question, Entities entities, Pool pool, Evidence.Scale scale) {
    this.question = question;
    this.entities = entities;
    this.pool = pool;
    this.scale = scale;
  }

  /** The best link to each chunk that the source leads to, except through {@code arrivedBy}. */
  Collection<Link> from(Candidate source, String arrivedBy) {
    IndexedChunk chunk = question.snapshot().load(source.slot());
    Map<Integer, Link> best = new HashMap<>();
    for (IndexedChunk.Named entity : entitiesOf(chunk)) {
      if (!entity.key().equals(arrivedBy)) {
        follow(source, entity, best);
      }
    }
    for (Passage.Link link : chunk.chunk().links()) {
      follow(source, Addresses.ofLink(chunk.document().id(), link.target()), link.label(), best);
    }
    return best.values();
  }

  /** What was extracted, and the titles of other documents that the text holds. */
  private Collection<IndexedChunk.Named> entitiesOf(IndexedChunk chunk) {
    Map<String, IndexedChunk.Named> byKey = new LinkedHashMap<>();
    chunk.entities().forEach(entity -> byKey.put(entity.key(), entity));
    List<String> words = Names.words(chunk.chunk().searchText());
    for (Span span : entities.postings().subjectsIn(words, 2)) {
      String key = String.join(" ", words.subList(span.start(), span.end()));
      byKey.putIfAbsent(key, new IndexedChunk.Named(key, key, Mention.Role.NAMED, 0, 0));
    }
    return byKey.values();
  }

  private void follow(Candidate source, IndexedChunk.Named entity, Map<Integer, Link> best) {
    Entities.Spread spread = entities.of(entity.key());
    double ofEntity =
        scale.of(RARITY, spread.rarity())
            + scale.of(FULL_NAME, entity.key().contains(" "))
            + scale.of(PROMINENT, (entity.lines() & TextLayout.FIRST_SENTENCE) != 0)
            + scale.of(ALREADY_ASKED, question.names(entity.key()));
    double ofSubject =
        scale.of(ABOUT, true) + scale.of(NAMESAKES, Math.log(Math.max(1, spread.documentsAbout())));
    boolean narrow = spread.chunks().size() <= FAN_OUT;
    for (Occurrence target : spread.chunks()) {
      boolean about = target.role() == Mention.Role.SUBJECT;
      boolean telling =
          about || (spread.rarity() > 0 && (narrow || pool.slots().contains(target.slot())));
      if (!telling || !Occurrence.typesAgree(entity.type(), target.type())) {
        continue;
      }
      // Every chunk of a document shares its subject, so that is no link between them.
      boolean within = isSameDocument(source, target.slot());
      if (!(about && within)) {
        double score = ofEntity + (about ? ofSubject : 0) + (within ? 0 : ofLength(target.slot()));
        offer(new Link(target.slot(), entity.name(), score, spread.rarity(), target.lines()), best);
      }
    }
  }

  private void follow(
      Candidate source, List<String> addresses, String label, Map<Integer, Link> best) {
    for (String address : addresses) {
      List<Integer> targets = entities.postings().at(address, Entities.MAX_CHUNKS);
      long documents = targets.stream().map(slot -> identity(slot).document()).distinct().count();
      for (int target : targets) {
        double score =
            scale.of(RARITY, RARITY_OF_A_LINK)
                + scale.of(FULL_NAME, true)
                + scale.of(ABOUT, true)
                + scale.of(NAMESAKES, Math.log((double) documents))
                + ofLength(target);
        if (!isSameDocument(source, target)) {
          offer(new Link(target, label, score, RARITY_OF_A_LINK, 0), best);
        }
      }
      if (documents > 0) {
        return;
      }
    }
  }

  private double ofLength(int slot) {
    return scale.of(TARGET_LENGTH, Math.log(identity(slot).documentChunks()));
  }

  private boolean isSameDocument(Candidate source, int slot) {
    return identity(slot).document() == source.document();
  }

  private Snapshot.Identity identity(int slot) {
    return question.snapshot().identity(slot);
  }

  private static void offer(Link link, Map<Integer, Link> best) {
    best.merge(link.target(), link, (old, next) -> next.score() > old.score() ? next : old);
  }
}
