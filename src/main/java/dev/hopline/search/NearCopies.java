package dev.hopline.search;

import dev.hopline.core.Sentences;
import dev.hopline.core.Span;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Snapshot;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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

  private static final Pattern COMMA = Pattern.compile(", |[，、]");

  /** The words of each clause, and of all of them. */
  private record Text(List<List<Word>> clauses, Set<String> words) {}

  private final Question question;
  private final Set<String> asked = new HashSet<>();
  private final Map<Integer, Text> texts = new HashMap<>();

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
    Text first = textOf(chunk);
    Text second = textOf(better);
    Set<String> different = new HashSet<>(first.words());
    different.addAll(second.words());
    int all = different.size();
    different.removeIf(word -> first.words().contains(word) && second.words().contains(word));
    return different.size() <= MOST_DIFFERENT * all
        && !mayAnswer(chunk, different)
        && !mayAnswer(better, different);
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

  /** Whether one of the differing words could be the answer, or a part of it. */
  private boolean mayAnswer(Candidate chunk, Set<String> different) {
    Language language = question.snapshot().language(chunk.slot());
    List<List<Word>> clauses = textOf(chunk).clauses();
    for (int at = 0; at < clauses.size(); at++) {
      List<Word> clause = clauses.get(at);
      List<Word> own =
          clause.stream().filter(word -> different.contains(Language.fold(word))).toList();
      if (own.stream().anyMatch(Word::hasDigit)) {
        return true;
      }
      boolean atAnEnd = at == 0 || at == clauses.size() - 1;
      boolean formula = atAnEnd && clause.size() <= WORDS_OF_A_GREETING;
      boolean isAsked =
          clause.stream()
              .filter(word -> !own.contains(word))
              .anyMatch(word -> asked.contains(language.termOf(word)));
      if (!own.isEmpty() && (isAsked || !formula)) {
        return true;
      }
    }
    return false;
  }

  private Text textOf(Candidate chunk) {
    return texts.computeIfAbsent(chunk.slot(), slot -> read(question.snapshot().load(slot)));
  }

  private static Text read(IndexedChunk chunk) {
    String text = chunk.chunk().searchText();
    List<List<Word>> clauses = new ArrayList<>();
    for (Span sentence : Sentences.spans(text)) {
      for (String clause : COMMA.split(sentence.of(text), -1)) {
        clauses.add(Word.allIn(clause));
      }
    }
    Set<String> words =
        clauses.stream().flatMap(List::stream).map(Language::fold).collect(Collectors.toSet());
    return new Text(clauses, words);
  }
}
