package dev.hopline.core;

/** A triple that one chunk states. */
public record Fact(
    String subject, String predicate, String object, double confidence, Origin origin) {

  /** Equal for facts that say the same thing. */
  public String key() {
    return Names.key(subject) + "\t" + predicate + "\t" + Names.key(object);
  }
}
