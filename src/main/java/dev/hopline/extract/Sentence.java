package dev.hopline.extract;

import dev.hopline.core.Sentences;
import dev.hopline.core.Span;
import java.util.ArrayList;
import java.util.List;

/** A sentence of prose, split into words. */
record Sentence(String text, List<Word> words) {
  static List<Sentence> in(String prose) {
    List<Sentence> sentences = new ArrayList<>();
    for (Span span : Sentences.spans(prose)) {
      String text = span.of(prose);
      sentences.add(new Sentence(text, Word.in(text)));
    }
    return sentences;
  }

  /** What stands between a word and the one before it. */
  String gapBefore(int index) {
    return text.substring(index == 0 ? 0 : words.get(index - 1).end(), words.get(index).start());
  }

  /**
   * Whether any word would be capitalised here: at the start of the sentence or of a table cell, or
   * after a label.
   */
  boolean isOpening(int index) {
    String gap = gapBefore(index);
    return index == 0 || gap.contains("|") || gap.contains(": ");
  }

  /** The text of the words from {@code first} to {@code last}, both included. */
  String text(int first, int last) {
    return text.substring(words.get(first).start(), words.get(last).end());
  }
}
