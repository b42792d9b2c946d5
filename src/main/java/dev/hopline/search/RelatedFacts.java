package dev.hopline.search;

import dev.hopline.core.Names;
import dev.hopline.core.SourcedFact;
import dev.hopline.index.IndexedChunk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Selects the facts that are returned with the hits. Those about an entity of the question or of a
 * hop come first.
 */
final class RelatedFacts {
  private static final int MAX_FACTS = 20;

  private RelatedFacts() {}

  static List<SourcedFact> of(Question question, List<Chain> hits) {
    Set<String> hopKeys = new HashSet<>();
    List<SourcedFact.Statement> statements = new ArrayList<>();
    for (Chain hit : hits) {
      hit.entities().forEach(entity -> hopKeys.add(Names.key(entity)));
      IndexedChunk chunk = question.snapshot().load(hit.last().slot());
      SourcedFact.Source source = new SourcedFact.Source(chunk.document().id(), chunk.chunk().id());
      chunk.facts().forEach(fact -> statements.add(new SourcedFact.Statement(fact, source)));
    }
    record Rated(SourcedFact fact, int bearing) {}
    List<Rated> rated = new ArrayList<>();
    for (SourcedFact fact : SourcedFact.merge(statements)) {
      int bearing = 0;
      for (String key : List.of(Names.key(fact.subject()), Names.key(fact.object()))) {
        bearing += question.names(key) || hopKeys.contains(key) ? 1 : 0;
      }
      rated.add(new Rated(fact, bearing));
    }
    // The sort is stable, so facts of better hits stay ahead.
    rated.sort(Comparator.comparingInt(Rated::bearing).reversed());
    return rated.stream().limit(MAX_FACTS).map(Rated::fact).toList();
  }
}
