package dev.hopline.core;

import org.jspecify.annotations.Nullable;

/**
 * A triple that one chunk states.
 *
 * @param quote the sentence, line or table row in which the rules found it
 */
@Internal
public record Fact(
    String subject,
    String predicate,
    String object,
    double confidence,
    Origin origin,
    @Nullable String quote) {

  /** A fact with no quotation. */
  public Fact(String subject, String predicate, String object, double confidence, Origin origin) {
    this(subject, predicate, object, confidence, origin, null);
  }

  /** Equal for facts that say the same thing. */
  public String key() {
    return Names.key(subject) + "\t" + predicate + "\t" + Names.key(object);
  }
}
