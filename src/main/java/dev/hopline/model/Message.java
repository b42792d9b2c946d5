package dev.hopline.model;

import dev.hopline.core.Internal;

/** One turn of a conversation. */
@Internal
public record Message(Role role, String content) {
  /** Who speaks. */
  public enum Role {
    SYSTEM,
    USER,
    ASSISTANT
  }

  public static Message system(String content) {
    return new Message(Role.SYSTEM, content);
  }

  public static Message user(String content) {
    return new Message(Role.USER, content);
  }

  /** Wraps untrusted text in a tag for a prompt, escaped so that the text cannot close the tag. */
  public static String fenced(String tag, String text) {
    String inert = text.replaceAll("(?i)<(\\s*/?\\s*" + tag + ")", "&lt;$1");
    return "<" + tag + ">\n" + inert + "\n</" + tag + ">";
  }
}
