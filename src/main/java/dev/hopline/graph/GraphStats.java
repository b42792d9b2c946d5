package dev.hopline.graph;

import dev.hopline.core.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The size and shape of a graph. An entity's degree is the number of its facts.
 *
 * @param entityTypes how many entities have each of the commonest types
 * @param predicates how many facts have each of the commonest predicates
 * @param leading the entities that most documents name and most facts join to others
 */
@Internal
public record GraphStats(
    int entities,
    long facts,
    double averageDegree,
    int maxDegree,
    List<Connected> mostConnected,
    Map<String, Integer> entityTypes,
    Map<String, Integer> predicates,
    List<Leading> leading) {

  /** Statistics without leading entities. */
  public GraphStats(
      int entities,
      long facts,
      double averageDegree,
      int maxDegree,
      List<Connected> mostConnected,
      Map<String, Integer> entityTypes,
      Map<String, Integer> predicates) {
    this(
        entities,
        facts,
        averageDegree,
        maxDegree,
        mostConnected,
        entityTypes,
        predicates,
        List.of());
  }

  /** An entity, how many documents name it, and its degree. */
  public record Leading(String name, @Nullable String type, int documents, int degree) {}

  /** An entity and its degree. */
  public record Connected(String name, @Nullable String type, int degree) {}
}
