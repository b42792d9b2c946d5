package dev.hopline.extract;

import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.core.Passage;
import dev.hopline.core.Statements;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Assigns the entities and facts that the caller uploaded with a document to the chunks that name
 * them.
 */
@Internal
public final class CallerStatements {
  private final List<String> foldedChunks = new ArrayList<>();
  private final Map<String, List<Integer>> chunksByWord = new HashMap<>();

  private CallerStatements(List<Passage> passages) {
    for (Passage passage : passages) {
      String text = String.join("\n", passage.headings()) + "\n" + passage.searchText();
      for (String word : new HashSet<>(Names.words(text))) {
        chunksByWord.computeIfAbsent(word, key -> new ArrayList<>()).add(foldedChunks.size());
      }
      foldedChunks.add(Names.fold(text));
    }
  }

  /** One extraction for each passage. What no passage names goes to the first. */
  public static List<Extraction> place(Statements statements, List<Passage> passages) {
    if (statements.isEmpty()) {
      return Collections.nCopies(passages.size(), Extraction.NONE);
    }
    CallerStatements chunks = new CallerStatements(passages);
    List<MentionSet> mentions = new ArrayList<>();
    List<Map<String, Fact>> facts = new ArrayList<>();
    for (int i = 0; i < passages.size(); i++) {
      mentions.add(new MentionSet(Origin.CALLER));
      facts.add(new LinkedHashMap<>());
    }
    for (Entity entity : statements.entities()) {
      List<Integer> naming = chunks.naming(entity.name());
      for (int chunk : naming.isEmpty() ? List.of(0) : naming) {
        mentions.get(chunk).add(entity, Mention.Role.NAMED);
      }
    }
    for (Fact fact : statements.facts()) {
      int chunk = chunks.bestFor(fact);
      mentions.get(chunk).addEndsOf(fact);
      facts.get(chunk).putIfAbsent(fact.key(), fact);
    }
    List<Extraction> placed = new ArrayList<>();
    for (int i = 0; i < passages.size(); i++) {
      placed.add(new Extraction(mentions.get(i).toList(), List.copyOf(facts.get(i).values())));
    }
    return placed;
  }

  /** All the statements, for a chunk that is made of them. */
  public static Extraction whole(Statements statements) {
    MentionSet mentions = new MentionSet(Origin.CALLER);
    statements.entities().forEach(entity -> mentions.add(entity, Mention.Role.NAMED));
    statements.facts().forEach(mentions::addEndsOf);
    return new Extraction(mentions.toList(), statements.facts());
  }

  /** The first chunk that names both ends, else the object, else the subject. */
  private int bestFor(Fact fact) {
    String subject = Names.key(fact.subject());
    List<Integer> withObject = naming(fact.object());
    for (int chunk : withObject) {
      if (Names.occursIn(foldedChunks.get(chunk), subject)) {
        return chunk;
      }
    }
    List<Integer> withEither = withObject.isEmpty() ? naming(fact.subject()) : withObject;
    return withEither.isEmpty() ? 0 : withEither.get(0);
  }

  private List<Integer> naming(String name) {
    String key = Names.key(name);
    List<Integer> withRarestWord =
        Arrays.stream(key.split(" "))
            .map(word -> chunksByWord.getOrDefault(word, List.of()))
            .min(Comparator.comparingInt(List::size))
            .orElse(List.of());
    return withRarestWord.stream()
        .filter(chunk -> Names.occursIn(foldedChunks.get(chunk), key))
        .toList();
  }
}
