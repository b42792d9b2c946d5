package dev.hopline.model;

import java.util.List;

/** Removes the reasoning that some models put before their reply, also from a stream. */
final class Reasoning {
  private static final List<String> TAGS = List.of("think", "thinking", "reasoning");

  private final StringBuilder held = new StringBuilder();
  private boolean replyStarted;

  static String strip(String text) {
    // Some chat templates open the tag in the prompt, so that the reply only closes it.
    int close = text.indexOf("</think>");
    boolean onlyCloses = close >= 0 && text.lastIndexOf("<think>", close) < 0;
    Reasoning filter = new Reasoning();
    return (filter.accept(onlyCloses ? "<think>" + text : text) + filter.finish()).strip();
  }

  /** Takes the next piece and returns what is now known to belong to the reply. */
  String accept(String piece) {
    if (replyStarted) {
      return piece;
    }
    held.append(piece);
    String start = held.toString().stripLeading();
    for (String tag : TAGS) {
      String open = "<" + tag + ">";
      String close = "</" + tag + ">";
      if (start.startsWith(open) && start.contains(close)) {
        held.setLength(0);
        return accept(start.substring(start.indexOf(close) + close.length()));
      }
      if (start.startsWith(open) || open.startsWith(start)) {
        return "";
      }
    }
    replyStarted = true;
    held.setLength(0);
    return start;
  }

  /** What was held back because it might have begun a tag. */
  String finish() {
    return held.indexOf(">") < 0 ? held.toString().strip() : "";
  }
}
