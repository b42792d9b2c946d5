package dev.hopline.index;

import dev.hopline.core.Mention;

/** The ways in which a key leads to chunks. */
public enum Edge {
  /** Chunks whose document is about the entity. */
  SUBJECT,
  /** Chunks whose section is about it. */
  SECTION,
  /** Chunks that name it. */
  MENTION,
  /** Chunks of the documents that a link's address leads to. */
  ADDRESS;

  static Edge of(Mention.Role role) {
    return switch (role) {
      case SUBJECT -> SUBJECT;
      case SECTION -> SECTION;
      case NAMED, PART -> MENTION;
    };
  }

  String field() {
    return name();
  }
}
