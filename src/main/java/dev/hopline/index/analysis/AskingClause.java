package dev.hopline.index.analysis;

import dev.hopline.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Extracts the question from a query that also has sentences of context. */
@Internal
public final class AskingClause {
  private static final Pattern CLAUSE_END =
      Pattern.compile("(?<=[;:?!؟]|\\p{Ll}{3}\\.)\\s+|(?<=[；：？！。])|\\n+");
  private static final Pattern QUESTION_MARK = Pattern.compile("[?？؟]");
  private static final int LEAST_WORDS = 3;

  private AskingClause() {}

  /**
   * The clauses with a question mark, or else the one after a semicolon. It is the whole query if
   * those are missing, or are as short as "Why?".
   */
  public static String of(String query) {
    List<String> asking = new ArrayList<>();
    for (String clause : CLAUSE_END.split(query, -1)) {
      if (QUESTION_MARK.matcher(clause).find()) {
        asking.add(clause);
      }
    }
    String found =
        asking.isEmpty() ? query.substring(query.lastIndexOf(';') + 1) : String.join(" ", asking);
    return Word.allIn(found).size() < LEAST_WORDS ? query : found.strip();
  }
}
