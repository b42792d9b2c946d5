package dev.hopline.search;

import dev.hopline.core.Addresses;
import dev.hopline.core.Names;
import dev.hopline.core.Passage;
import dev.hopline.core.Span;
import dev.hopline.index.Edge;
import dev.hopline.index.IndexedChunk;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds where a chunk leads in the graph, and how telling each link is. */
final class Links {
  /** An entity in this many chunks says nothing about which of them belong together. */
  private static final int HUB = 60;

  private static final int MAX_SUBJECT_CHUNKS = 300;

  /** A way to a chunk; {@code strength} is about 1 for the document of a rare entity. */
  record Link(String entity, double strength) {}

  private final Question question;
  private final Map<Integer, Map<Integer, Link>> bySource = new HashMap<>();

  Links(Question question) {
    this.question = question;
  }

  /** The best link to each chunk that this one leads to, by slot. */
  Map<Integer, Link> from(Candidate source) {
    return bySource.computeIfAbsent(source.slot(), slot -> find(question.snapshot().load(slot)));
  }

  private Map<Integer, Link> find(IndexedChunk source) {
    Map<Integer, Link> links = new HashMap<>();
    entitiesOf(source).forEach((key, name) -> follow(key, name, links));
    for (Passage.Link link : source.chunk().links()) {
      for (String address : Addresses.ofLink(source.document().id(), link.target())) {
        int[] slots = chunks(Edge.ADDRESS, address, MAX_SUBJECT_CHUNKS);
        if (slots.length > 0) {
          offer(slots, link.label(), 0.9 / Math.pow(slots.length, 0.3), links);
          break;
        }
      }
    }
    return links;
  }

  private Map<String, String> entitiesOf(IndexedChunk source) {
    Map<String, String> names = new LinkedHashMap<>();
    source.entities().forEach(entity -> names.put(entity.key(), entity.name()));
    List<String> words = Names.words(source.chunk().searchText());
    for (Span span : question.postings().subjectsIn(words)) {
      if (span.end() - span.start() > 1) {
        String key = String.join(" ", words.subList(span.start(), span.end()));
        names.putIfAbsent(key, key);
      }
    }
    names.keySet().removeIf(question::names);
    return names;
  }

  private void follow(String key, String name, Map<Integer, Link> links) {
    Optional<int[]> mentioning = question.postings().chunks(Edge.MENTION, key, HUB);
    int[] about = chunks(Edge.SUBJECT, key, MAX_SUBJECT_CHUNKS);
    int count = mentioning.map(slots -> slots.length + about.length).orElse(HUB);
    double rarity = Math.max(0, 1 - Math.log(Math.max(1, count - 1)) / Math.log(HUB));
    if (mentioning.isPresent() && rarity > 0) {
      offer(mentioning.orElseThrow(), name, 0.6 * rarity, links);
    }
    offer(about, name, 0.6 * rarity + 0.3 * (1 + rarity) / Math.pow(about.length, 0.3), links);
  }

  private int[] chunks(Edge edge, String key, int limit) {
    return question.postings().chunks(edge, key, limit).orElse(new int[0]);
  }

  private static void offer(int[] slots, String entity, double strength, Map<Integer, Link> links) {
    Link link = new Link(entity, strength);
    for (int slot : slots) {
      links.merge(slot, link, (old, next) -> next.strength() > old.strength() ? next : old);
    }
  }
}
