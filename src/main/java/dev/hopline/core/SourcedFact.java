package dev.hopline.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A fact with the chunks that state it, as callers see it. */
public record SourcedFact(
    String subject,
    String predicate,
    String object,
    double confidence,
    Origin extractedBy,
    List<Source> sources) {

  /** A chunk that states a fact. */
  public record Source(String documentId, String chunkId) {}

  /** One chunk's statement of a fact. */
  public record Statement(Fact fact, Source source) {}

  /** Joins statements that say the same thing; the most confident one gives the wording. */
  public static List<SourcedFact> merge(List<Statement> statements) {
    Map<String, List<Statement>> byKey = new LinkedHashMap<>();
    for (Statement statement : statements) {
      byKey.computeIfAbsent(statement.fact().key(), key -> new ArrayList<>()).add(statement);
    }
    return byKey.values().stream().map(SourcedFact::of).toList();
  }

  /** The one fact that all these statements state. */
  public static SourcedFact of(List<Statement> statements) {
    Fact best = statements.get(0).fact();
    Set<Source> sources = new LinkedHashSet<>();
    for (Statement statement : statements) {
      sources.add(statement.source());
      if (statement.fact().confidence() > best.confidence()) {
        best = statement.fact();
      }
    }
    return new SourcedFact(
        best.subject(),
        best.predicate(),
        best.object(),
        best.confidence(),
        best.origin(),
        List.copyOf(sources));
  }
}
