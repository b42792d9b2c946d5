package dev.hopline.search;

import dev.hopline.core.Sentences;
import dev.hopline.core.Span;
import dev.hopline.index.analysis.Language;
import dev.hopline.index.analysis.Word;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A text cut at its commas and the ends of its sentences. A clause is split into words when it is
 * first read.
 */
final class Clauses {
  private final String text;
  private final List<Span> spans = new ArrayList<>();
  private final List<List<Word>> read = new ArrayList<>();
  private @Nullable Set<String> words;

  Clauses(String text) {
    this.text = text;
    for (Span sentence : Sentences.spans(text)) {
      int start = sentence.start();
      for (int at = start; at < sentence.end(); at++) {
        if (isComma(at, sentence)) {
          spans.add(new Span(start, at));
          start = at + 1;
        }
      }
      spans.add(new Span(start, sentence.end()));
    }
  }

  /** A comma without a space after it is part of a number or of code. */
  private boolean isComma(int at, Span sentence) {
    char mark = text.charAt(at);
    return mark == '，'
        || mark == '、'
        || (mark == ',' && at + 1 < sentence.end() && text.charAt(at + 1) == ' ');
  }

  int size() {
    return spans.size();
  }

  List<Word> get(int clause) {
    while (read.size() <= clause) {
      read.add(Word.allIn(spans.get(read.size()).of(text)));
    }
    return read.get(clause);
  }

  /** The distinct words of the whole text, folded. */
  Set<String> words() {
    if (words == null) {
      words = new HashSet<>();
      for (int clause = 0; clause < size(); clause++) {
        for (Word word : get(clause)) {
          words.add(Language.fold(word));
        }
      }
    }
    return words;
  }
}
