package dev.hopline.answer;

import dev.hopline.core.Names;
import dev.hopline.index.analysis.Word;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/** The kind of thing that a question asks for, as far as its question word tells. */
enum AnswerType {
  NUMBER(
      "how (many|much|long|old|often|far|large|big|tall|high)|percent\\w*|wie ?(viele?|lange|alt|oft)"
          + "|combien|cuant[oa]s?|quant[oaie]s?|hoeveel|ile|kac|сколько|多 少|几|何 [人個回]"),
  DATE(
      "^ when|when (is|was|were|does|did|do|will)|(what|which) (year|date|day|time|century|decade)"
          + "|wann|welchem jahr|quand|cuando|quando|wanneer|kiedy|ne zaman|когда|каком году|何 时|哪 一? ?年|いつ"),
  NAME(
      "^ (who|where)|(who|where) (is|was|were|are|does|did|do)|whom|wer|wem|wo|qui|quien|donde|quem"
          + "|onde|chi|dove|kto|gdzie|kim|кто|кем|где"),
  OTHER("");

  private static final Pattern TIME_WORD =
      Pattern.compile(
          "(?i)\\b(january|february|march|april|june|july|august|september|october|november|december"
              + "|\\w+days?|noon|midnight|weeks?|months?|years?|hours?|minutes?|daily|\\w+(ek|th|ar)ly)\\b");
  private static final Pattern NUMBER_WORD =
      Pattern.compile(
          "(?i)\\b(one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\\w+teen|twenty|thirty"
              + "|half|once|twice|dozen|hundred|thousand|million|billion)\\b|[二三四五六七八九十百千万两]");

  @SuppressWarnings("ImmutableEnumChecker") // A pattern is immutable.
  private final Pattern cue;

  AnswerType(String cues) {
    String folded = Normalizer.normalize(cues, Normalizer.Form.NFKD).replace("^ ", "(?<=^ )");
    this.cue = Pattern.compile(" (?:" + folded + ") ", Pattern.UNICODE_CHARACTER_CLASS);
  }

  static AnswerType askedBy(String question) {
    String folded = Names.fold(question);
    for (AnswerType type : List.of(NUMBER, DATE, NAME)) {
      if (type.cue.matcher(folded).find()) {
        return type;
      }
    }
    return OTHER;
  }

  /**
   * Whether the text has a value of this type. Figures and names that are also in the question do
   * not count.
   */
  boolean isIn(String text, String question) {
    List<Word> fresh =
        Word.allIn(text).stream().filter(word -> !question.contains(word.text())).toList();
    boolean figure = fresh.stream().anyMatch(Word::hasDigit);
    return switch (this) {
      case NUMBER -> figure || NUMBER_WORD.matcher(text).find();
      case DATE -> figure || TIME_WORD.matcher(text).find();
      case NAME ->
          fresh.stream().anyMatch(word -> word.isCapitalised() && !text.startsWith(word.text()));
      case OTHER -> false;
    };
  }
}
