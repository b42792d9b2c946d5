package dev.hopline.search;

import dev.hopline.core.Mention;
import dev.hopline.graph.Resolution;
import dev.hopline.graph.Resolver;
import dev.hopline.index.Occurrence;
import dev.hopline.index.Postings;
import dev.hopline.index.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Looks up the chunks that mention an entity under any of its names, and caches them for one
 * search.
 */
final class Entities {
  /** An entity in about this many documents has rarity 0. The bound is lower in a small tenant. */
  private static final int HUB = 100;

  private static final int SMALLEST_HUB = 10;

  /** The most chunks that are read for one name. */
  static final int MAX_CHUNKS = 400;

  /**
   * The chunks in which an entity occurs. For a name in more than {@code MAX_CHUNKS} chunks, only
   * those of the documents about it are listed.
   *
   * @param rarity 1 if it joins just two documents, 0 for a hub
   * @param documentsAbout how many documents have it as their subject
   */
  record Spread(List<Occurrence> chunks, double rarity, int documentsAbout) {}

  private final Snapshot snapshot;
  private final Postings postings;
  private final Resolver resolver;
  private final double logOfHub;
  private final Map<String, Spread> known = new HashMap<>();

  Entities(Snapshot snapshot, Resolution resolution) {
    this.snapshot = snapshot;
    this.postings = snapshot.postings();
    this.resolver = new Resolver(postings, resolution);
    this.logOfHub = Math.log(Math.max(SMALLEST_HUB, Math.min(HUB, snapshot.size() / 2)));
  }

  Postings postings() {
    return postings;
  }

  Spread of(String key) {
    return known.computeIfAbsent(resolver.canonical(key), this::lookUp);
  }

  private Spread lookUp(String canonical) {
    List<Occurrence> chunks = new ArrayList<>();
    boolean hub = false;
    for (String key : resolver.namesOf(canonical)) {
      Optional<List<Occurrence>> mentions = postings.mentions(key, MAX_CHUNKS);
      mentions.ifPresent(chunks::addAll);
      if (mentions.isEmpty()) {
        hub = true;
        for (int slot : postings.about(key, MAX_CHUNKS)) {
          chunks.add(new Occurrence(slot, Mention.Role.SUBJECT, 0, 0));
        }
      }
    }
    return measure(chunks, hub);
  }

  /**
   * Computes the rarity from a count of documents. A document about the entity counts as 1, and any
   * other as the square root of its number of mentions.
   */
  private Spread measure(List<Occurrence> chunks, boolean hub) {
    long[] mentioning = new long[chunks.size()];
    Set<Long> about = new HashSet<>();
    for (int i = 0; i < mentioning.length; i++) {
      mentioning[i] = snapshot.documentOf(chunks.get(i).slot());
      if (chunks.get(i).role() == Mention.Role.SUBJECT) {
        about.add(mentioning[i]);
      }
    }
    Arrays.sort(mentioning);
    double documents = 0;
    int first = 0;
    for (int end = 1; end <= mentioning.length; end++) {
      if (end == mentioning.length || mentioning[end] != mentioning[first]) {
        documents += about.contains(mentioning[first]) ? 1 : Math.sqrt(end - first);
        first = end;
      }
    }
    double rarity = hub ? 0 : 1 - Math.log(Math.max(1, documents - 1)) / logOfHub;
    return new Spread(chunks, Math.max(0, rarity), about.size());
  }
}
