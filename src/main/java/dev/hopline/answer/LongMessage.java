package dev.hopline.answer;

import dev.hopline.core.Internal;
import dev.hopline.core.Sentences;
import dev.hopline.core.Span;
import dev.hopline.core.Texts;
import dev.hopline.index.TextAnalyzer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the question in a chat message that is mostly pasted text. */
@Internal
public final class LongMessage {
  /** A message up to this long is searched for as it is. */
  private static final int SHORT_CHARS = 1_500;

  /** About the most that people type before or after what they paste. */
  private static final int TYPED_CHARS = 300;

  private static final int MAX_QUESTIONS = 3;
  private static final String GAP = "\n[…]\n";

  /**
   * Matches a question mark that ends a question. One inside a URL or an expression has no space
   * after it.
   */
  private static final Pattern QUESTION_MARK = Pattern.compile("\\?(?![^\\s\"'”’)*?!])|[？؟]");

  private static final Pattern BLANK_LINE = Pattern.compile("\\n\\s*\\n");
  private static final Pattern REFERS_BACK =
      Pattern.compile(
          "(?i)^\\W*(and|but|so|also|what about|how about)\\b"
              + "|\\b(it|its|they|them|their|he|him|his|she|her|there|this|these|those|that one)\\b"
              + "|[它他她]|その|それ|彼");

  private final String text;
  private final List<Span> sentences;

  private LongMessage(String text) {
    this.text = text;
    this.sentences = Sentences.spans(text);
  }

  /** The part of a message to search for: all of a short one, and what a long one asks. */
  public static String questionIn(String message) {
    return message.length() <= SHORT_CHARS || message.isBlank()
        ? message
        : new LongMessage(message.strip()).question();
  }

  /** The message, or if it is too long, about that many characters: its ends and its question. */
  static String abridged(String message, int characters) {
    if (message.length() <= characters) {
      return message;
    }
    String start = Texts.head(message, characters / 2);
    String end = tail(message, characters / 2);
    String question = questionIn(message);
    boolean kept = start.contains(question) || end.contains(question);
    return start + GAP + (kept ? "" : question + GAP) + end;
  }

  private String question() {
    List<Span> questions = questions();
    List<Span> atEnds = questions.stream().filter(this::isAtAnEnd).toList();
    // Pasted text has questions too, but the writer's own is seldom in its midst.
    List<Span> chosen = atEnds.isEmpty() ? questions : atEnds;
    List<String> parts = new ArrayList<>();
    for (Span question : firstAndLast(chosen)) {
      parts.add(withWhatItRefersTo(question));
    }
    if (atEnds.isEmpty()) {
      parts.addAll(shortOuterParagraphs());
    }
    if (parts.isEmpty()) {
      parts.add(Texts.head(sentences.get(0).of(text), TYPED_CHARS));
      parts.add(tail(sentences.get(sentences.size() - 1).of(text), TYPED_CHARS));
    }
    return parts.stream().distinct().collect(Collectors.joining(" "));
  }

  private List<Span> questions() {
    List<Span> questions = new ArrayList<>();
    Matcher mark = QUESTION_MARK.matcher(text);
    for (Span sentence : sentences) {
      if (mark.region(sentence.start(), sentence.end()).find()) {
        questions.add(new Span(sentence.start(), mark.end()));
      }
    }
    return questions;
  }

  private boolean isAtAnEnd(Span question) {
    return question.end() <= TYPED_CHARS || text.length() - question.end() <= TYPED_CHARS / 2;
  }

  private static List<Span> firstAndLast(List<Span> questions) {
    List<Span> kept = new ArrayList<>(questions);
    if (kept.size() > MAX_QUESTIONS) {
      kept.subList(1, kept.size() - MAX_QUESTIONS + 1).clear();
    }
    return kept;
  }

  /**
   * The question, with the sentence before it if it refers back, as "What does this mean?" does. A
   * question that opens the message takes the sentence after it.
   */
  private String withWhatItRefersTo(Span question) {
    String asked = tail(question.of(text), TYPED_CHARS);
    if (!refersBack(asked) || sentences.size() == 1) {
      return asked;
    }
    int index = sentences.stream().map(Span::start).toList().indexOf(question.start());
    Span neighbour = sentences.get(index == 0 ? 1 : index - 1);
    return asked + " " + Texts.head(neighbour.of(text), TYPED_CHARS);
  }

  /** A request without a question mark usually stands apart, before or after the pasted text. */
  private List<String> shortOuterParagraphs() {
    String[] paragraphs = BLANK_LINE.split(text, -1);
    return Stream.of(paragraphs[0], paragraphs[paragraphs.length - 1])
        .filter(paragraph -> paragraph.length() <= TYPED_CHARS)
        .toList();
  }

  private static String tail(String text, int characters) {
    int start = Math.max(0, text.length() - characters);
    return text.substring(Character.isLowSurrogate(text.charAt(start)) ? start + 1 : start);
  }

  private static boolean refersBack(String question) {
    return REFERS_BACK.matcher(question).find() || TextAnalyzer.terms(question).size() <= 1;
  }
}
