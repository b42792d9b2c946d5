package dev.hopline.search;

import dev.hopline.index.Snapshot;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Word;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Detects near-duplicate chunks, such as the same mail sent to ten teams. Texts that differ in a
 * number are never duplicates. They may differ in other words only where those cannot be the
 * answer: in a short first or last clause, such as a greeting, that has none of the question's
 * terms.
 */
final class NearCopies {
  /** Only chunks this close are worth comparing word by word. */
  private static final double LEAST_COSINE = 0.85;

  /** The largest Jaccard distance between the word sets of two duplicates. */
  private static final double MOST_DIFFERENT = 0.15;

  private static final int WORDS_OF_A_GREETING = 5;

  private final Question question;
  private final Set<String> asked = new HashSet<>();
  private final Map<Integer, Clauses> texts = new HashMap<>();

  NearCopies(Question question) {
    this.question = question;
    question.keywords().terms().forEach(term -> asked.addAll(term.spellings()));
  }

  boolean repeats(Candidate chunk, Candidate better) {
    if (chunk.document() == better.document()
        || question.share(term -> chunk.holds(term) && !better.holds(term)) > 0
        || Snapshot.dot(chunk.vector(), better.vector()) < LEAST_COSINE) {
      return false;
    }
    // Each call stops at the first telling difference, which is where most comparisons end.
    if (mayAnswer(chunk, textOf(better).words()) || mayAnswer(better, textOf(chunk).words())) {
      return false;
    }
    Set<String> first = textOf(chunk).words();
    Set<String> second = textOf(better).words();
    long shared = first.stream().filter(second::contains).count();
    long all = first.size() + second.size() - shared;
    return all - shared <= MOST_DIFFERENT * all;
  }

  /**
   * Whether the copy is in a document of several chunks with another title, as when the manuals of
   * two products share a passage.
   */
  boolean isOfAnotherWork(Candidate copy, Candidate original) {
    return copy.identity().documentChunks() > 1 && !titleOf(copy).equals(titleOf(original));
  }

  private String titleOf(Candidate chunk) {
    return Objects.requireNonNullElse(
        question.snapshot().load(chunk.slot()).document().title(), "");
  }

  /**
   * Whether one of the chunk's words that the other text lacks could be the answer, or a part of
   * it.
   */
  private boolean mayAnswer(Candidate chunk, Set<String> other) {
    Language language = question.snapshot().language(chunk.slot());
    Clauses clauses = textOf(chunk);
    for (int at = 0; at < clauses.size(); at++) {
      List<Word> clause = clauses.get(at);
      List<Word> own =
          clause.stream().filter(word -> !other.contains(Language.fold(word))).toList();
      if (own.isEmpty()) {
        continue;
      }
      if (own.stream().anyMatch(Word::hasDigit)) {
        return true;
      }
      boolean atAnEnd = at == 0 || at == clauses.size() - 1;
      boolean formula = atAnEnd && clause.size() <= WORDS_OF_A_GREETING;
      boolean isAsked =
          clause.stream()
              .filter(word -> !own.contains(word))
              .anyMatch(word -> asked.contains(language.termOf(word)));
      if (isAsked || !formula) {
        return true;
      }
    }
    return false;
  }

  private Clauses textOf(Candidate chunk) {
    return texts.computeIfAbsent(
        chunk.slot(), slot -> new Clauses(question.snapshot().load(slot).chunk().searchText()));
  }
}
