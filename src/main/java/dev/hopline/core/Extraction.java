package dev.hopline.core;

import java.util.List;
import java.util.stream.Stream;

/** The mentions and facts extracted from one chunk. */
@Internal
public record Extraction(List<Mention> mentions, List<Fact> facts) {
  public static final Extraction NONE = new Extraction(List.of(), List.of());

  public Extraction plus(Extraction other) {
    return new Extraction(
        Stream.concat(mentions.stream(), other.mentions.stream()).toList(),
        Stream.concat(facts.stream(), other.facts.stream()).toList());
  }
}
