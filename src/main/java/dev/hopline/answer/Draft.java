package dev.hopline.answer;

import java.util.List;

/** An answer's text and citations. */
record Draft(String text, Answer.By by, List<Citation> citations) {
  static final Draft NOTHING = new Draft(Answer.NOTHING_FOUND, Answer.By.NONE, List.of());
}
