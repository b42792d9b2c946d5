package dev.hopline.search;

import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Span;
import dev.hopline.index.Occurrence;
import dev.hopline.index.TextAnalyzer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the entities that a question names, and the chunks that mention them or are about them. */
final class QuestionNames {
  private static final int MAX_WORDS_READ = 80;
  private static final int MAX_NAME_WORDS = 5;

  /** The rarity of an entity in about ten documents. */
  private static final double RARE = 0.5;

  private final Question asked;
  private final Set<String> capitalised;
  private final Set<Integer> aboutNamed = new HashSet<>();
  private final Map<Integer, Double> rarestNamed = new HashMap<>();

  private double specificity;

  QuestionNames(Question asked, Entities entities) {
    this.asked = asked;
    String question = asked.text();
    List<String> all = Names.words(question);
    List<String> words = all.subList(0, Math.min(all.size(), MAX_WORDS_READ));
    this.capitalised = capitalised(question);
    for (Span span : entities.postings().subjectsIn(words, 1)) {
      String key = String.join(" ", words.subList(span.start(), span.end()));
      if (span.end() - span.start() > 1 || capitalised.contains(key)) {
        addSubject(entities.of(key));
      }
    }
    boolean[] meaningful = new boolean[words.size()];
    for (int i = 0; i < words.size(); i++) {
      meaningful[i] = !TextAnalyzer.isStopWord(words.get(i));
    }
    for (int first = 0; first < words.size(); first++) {
      int end = Math.min(words.size(), first + MAX_NAME_WORDS);
      for (int last = first; meaningful[first] && last < end; last++) {
        if (meaningful[last] && (last > first || capitalised.contains(words.get(first)))) {
          addEntity(entities.of(String.join(" ", words.subList(first, last + 1))));
        }
      }
    }
  }

  /**
   * The words with a capital, apart from the first of several. A single word counts as a name only
   * if it is among them.
   */
  private static Set<String> capitalised(String question) {
    Set<String> words = new HashSet<>();
    List<String> written = List.of(question.strip().split("\\s+", -1));
    for (String word : written.subList(written.size() > 1 ? 1 : 0, written.size())) {
      if (word.chars().anyMatch(Character::isUpperCase)) {
        words.addAll(Names.words(word));
      }
    }
    return words;
  }

  private void addSubject(Entities.Spread entity) {
    for (Occurrence chunk : entity.chunks()) {
      if (chunk.role() == Mention.Role.SUBJECT) {
        aboutNamed.add(chunk.slot());
      }
    }
  }

  private void addEntity(Entities.Spread entity) {
    for (Occurrence chunk : entity.chunks()) {
      if (chunk.role() != Mention.Role.PART) {
        specificity = Math.max(specificity, entity.rarity());
        rarestNamed.merge(chunk.slot(), entity.rarity(), Math::max);
      }
    }
  }

  /** Chunks that are seeds whether or not a search proposed them. */
  Set<Integer> chunks() {
    Set<Integer> chunks = new HashSet<>(aboutNamed);
    // Under an alias, a chunk may share no word with the question.
    rarestNamed.forEach(
        (slot, rarity) -> {
          if (rarity > RARE) {
            chunks.add(slot);
          }
        });
    return chunks;
  }

  /** Those of a document's labels that the question names. */
  List<String> labelsAmong(List<String> labels) {
    return labels.stream()
        .filter(label -> asked.names(label) && (label.contains(" ") || capitalised.contains(label)))
        .toList();
  }

  /** The rarity of the rarest entity that the question names; 0 if it names none. */
  double specificity() {
    return specificity;
  }

  boolean isAboutNamed(int slot) {
    return aboutNamed.contains(slot);
  }

  double rarestNamedIn(int slot) {
    return rarestNamed.getOrDefault(slot, 0.0);
  }
}
