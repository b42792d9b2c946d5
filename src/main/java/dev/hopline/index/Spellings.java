package dev.hopline.index;

import dev.hopline.core.Names;
import dev.hopline.core.Texts;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;

/**
 * Indexes the capitalisation of a chunk's words: in lower case, or with a capital in the middle of
 * a sentence. Counted over a tenant, that tells a name from a word that only opened a sentence.
 */
final class Spellings {
  static final String FIELD = "spelling";

  private static final FieldType TYPE = type();
  private static final int MAX_WORD_CHARS = 30;
  private static final String OPENERS = "(\"“";
  private static final String CLOSERS = ",.;:!?)\"”";

  private Spellings() {}

  private static FieldType type() {
    FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
    type.setIndexOptions(IndexOptions.DOCS);
    type.setOmitNorms(true);
    type.freeze();
    return type;
  }

  static String termOf(String key, boolean capitalised) {
    return capitalised ? "^" + key : key;
  }

  static Field of(String markdown) {
    Set<String> terms = new HashSet<>();
    boolean inFence = false;
    for (String line : markdown.split("\n", -1)) {
      if (line.contains("```")) {
        inFence = !inFence;
      } else if (!inFence && !line.startsWith("#")) {
        addLine(line.split(" ", -1), terms);
      }
    }
    PlacedTerms stream = new PlacedTerms();
    terms.forEach(term -> stream.add(term, 0));
    return new Field(FIELD, stream, TYPE);
  }

  private static void addLine(String[] tokens, Set<String> terms) {
    boolean inCode = false;
    for (int i = 0; i < tokens.length; i++) {
      String word = inCode ? "" : wordOf(tokens[i]);
      if (opensOrClosesCode(tokens[i])) {
        inCode = !inCode;
      }
      if (word.isEmpty()) {
        continue;
      }
      String lowerCase = word.toLowerCase(Locale.ROOT);
      boolean capitalised = !lowerCase.equals(word);
      if (capitalised ? standsAloneInSentence(tokens, i) : Character.isLowerCase(word.charAt(0))) {
        terms.add(termOf(Texts.isAscii(word) ? lowerCase : Names.key(word), capitalised));
      }
    }
  }

  private static boolean opensOrClosesCode(String token) {
    int first = token.indexOf('`');
    return first >= 0 && first == token.lastIndexOf('`');
  }

  /** The token without its punctuation; empty unless only letters are left, unlike in a URL. */
  private static String wordOf(String token) {
    int start = !token.isEmpty() && OPENERS.indexOf(token.charAt(0)) >= 0 ? 1 : 0;
    int end = start;
    while (end < token.length() && Character.isLetter(token.charAt(end))) {
      end++;
    }
    for (int at = end; at < token.length(); at++) {
      if (CLOSERS.indexOf(token.charAt(at)) < 0) {
        return "";
      }
    }
    return end - start > MAX_WORD_CHARS ? "" : token.substring(start, end);
  }

  /** Neither at the start of a sentence nor a part of a longer name. */
  private static boolean standsAloneInSentence(String[] tokens, int at) {
    String before = at == 0 ? "" : tokens[at - 1];
    boolean afterLowerCase =
        !before.isEmpty()
            && Character.isLowerCase(before.charAt(0))
            && (endsInLetter(before) || before.endsWith(","));
    String after = at + 1 == tokens.length || !endsInLetter(tokens[at]) ? "" : tokens[at + 1];
    return afterLowerCase && (after.isEmpty() || !Character.isUpperCase(after.charAt(0)));
  }

  private static boolean endsInLetter(String token) {
    return Character.isLetter(token.charAt(token.length() - 1));
  }
}
