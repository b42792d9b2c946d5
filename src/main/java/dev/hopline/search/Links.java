package dev.hopline.search;

import dev.hopline.core.Addresses;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Passage;
import dev.hopline.core.Span;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Occurrence;
import dev.hopline.index.Snapshot;
import dev.hopline.index.TextLayout;
import dev.hopline.scoring.Signals;
import dev.hopline.scoring.Weights;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the links that lead out of a chunk, and scores each before its target's match with the
 * question is known.
 */
final class Links {
  /**
   * An entity in more chunks than this links only to the documents about it and to chunks in the
   * pool.
   */
  private static final int FAN_OUT = 40;

  /**
   * A link to one target chunk.
   *
   * @param target the target's slot
   * @param way the entity or hyperlink that is followed, with the signals that all its targets
   *     share
   * @param sourceLength the logarithm of the source document's number of chunks; 0 for a link
   *     within one document
   * @param lines a bit mask of the target's sentences that name the entity
   */
  record Link(
      int target, Way way, double sourceLength, double targetLength, double points, int lines) {
    String entity() {
      return way.entity();
    }

    /** Made on demand, since most of a hub's links are dropped on their points alone. */
    Signals<Signal> signals() {
      return way.signals()
          .copy()
          .add(Signal.SOURCE_LENGTH, sourceLength)
          .add(Signal.TARGET_LENGTH, targetLength);
    }
  }

  /** An entity or a hyperlink that leads away from a chunk. */
  record Way(String entity, Signals<Signal> signals, double points) {}

  private final Question question;
  private final Entities entities;
  private final CandidatePool pool;
  private final Weights<Signal> weights;

  Links(Question question, Entities entities, CandidatePool pool, Weights<Signal> weights) {
    this.question = question;
    this.entities = entities;
    this.pool = pool;
    this.weights = weights;
  }

  /**
   * The best link to each chunk that the source leads to. The entity whose key is {@code arrivedBy}
   * is not followed again.
   */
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

  /**
   * The entities extracted from the chunk, and the subjects of documents whose names occur in its
   * text.
   */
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
    int[] asked = source.matches().lines();
    Signals<Signal> ofEntity =
        Signals.of(Signal.RARITY, spread.rarity())
            .add(Signal.FULL_NAME, entity.key().contains(" "))
            .add(Signal.PROMINENT, (entity.lines() & TextLayout.FIRST_SENTENCE) != 0)
            .add(
                Signal.ASKED_BESIDE_ENTITY,
                question.share(
                    term ->
                        (asked[term] & entity.lines()) != 0
                            && (asked[term] & TextLayout.TITLE) == 0))
            .add(Signal.ALREADY_ASKED, question.names(entity.key()));
    Signals<Signal> ofSubject =
        ofEntity
            .copy()
            .add(Signal.ABOUT, true)
            .add(Signal.NAMESAKES, Math.log(Math.max(1, spread.documentsAbout())));
    Way toMention = way(entity.name(), ofEntity);
    Way toSubject = way(entity.name(), ofSubject);
    boolean narrow = spread.chunks().size() <= FAN_OUT;
    for (Occurrence target : spread.chunks()) {
      boolean about = target.role() == Mention.Role.SUBJECT;
      boolean telling =
          about || (spread.rarity() > 0 && (narrow || pool.slots().contains(target.slot())));
      if (!telling || !Occurrence.typesAgree(entity.type(), target.type())) {
        continue;
      }
      // Every chunk of a document shares its subject, so that is no link between them.
      if (!(about && isSameDocument(source, target.slot()))) {
        offer(source, target.slot(), about ? toSubject : toMention, target.lines(), best);
      }
    }
  }

  private void follow(
      Candidate source, List<String> addresses, String label, Map<Integer, Link> best) {
    for (String address : addresses) {
      List<Integer> targets = entities.postings().at(address, Entities.MAX_CHUNKS);
      long documents = targets.stream().map(question.snapshot()::documentOf).distinct().count();
      Signals<Signal> signals =
          Signals.of(Signal.HYPERLINK, 1)
              .add(Signal.NAMESAKES, Math.log((double) Math.max(1, documents)));
      Way hyperlink = way(label, signals);
      for (int target : targets) {
        if (!isSameDocument(source, target)) {
          offer(source, target, hyperlink, 0, best);
        }
      }
      if (documents > 0) {
        return;
      }
    }
  }

  private boolean isSameDocument(Candidate source, int slot) {
    return question.snapshot().documentOf(slot) == source.document();
  }

  private Way way(String entity, Signals<Signal> signals) {
    return new Way(entity, signals, weights.pointsFor(signals));
  }

  private void offer(Candidate source, int target, Way way, int lines, Map<Integer, Link> best) {
    Snapshot.Identity reached = question.snapshot().identity(target);
    boolean within = reached.document() == source.document();
    double sourceLength = within ? 0 : Math.log(source.identity().documentChunks());
    double targetLength = within ? 0 : Math.log(reached.documentChunks());
    double points =
        way.points()
            + weights.of(Signal.SOURCE_LENGTH) * sourceLength
            + weights.of(Signal.TARGET_LENGTH) * targetLength;
    Link known = best.get(target);
    if (known == null || points > known.points()) {
      best.put(target, new Link(target, way, sourceLength, targetLength, points, lines));
    }
  }
}
