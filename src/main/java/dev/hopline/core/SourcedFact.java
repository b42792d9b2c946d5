package dev.hopline.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A fact with the chunks that state it, as callers see it. */
@Internal
public record SourcedFact(
    String subject,
    String predicate,
    String object,
    double confidence,
    Origin extractedBy,
    List<Source> sources) {

  /** A chunk that states a fact, and if the rules found it, the words in which it does. */
  public record Source(String documentId, String chunkId, @Nullable String quote) {
    /** A chunk as a whole. */
    public Source(String documentId, String chunkId) {
      this(documentId, chunkId, null);
    }
  }

  /** One chunk's statement of a fact. */
  public record Statement(Fact fact, Source source) {}

  /** Merges statements of the same fact; the most confident one gives the wording. */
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
    Map<String, Source> sources = new LinkedHashMap<>();
    for (Statement statement : statements) {
      Source chunk = statement.source();
      sources.putIfAbsent(
          chunk.chunkId(),
          new Source(chunk.documentId(), chunk.chunkId(), statement.fact().quote()));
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
        List.copyOf(sources.values()));
  }
}
