package dev.hopline.graph;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The size and shape of a graph. An entity's degree is the number of its facts.
 *
 * @param entityTypes how many entities have each of the commonest types
 * @param predicates how many facts have each of the commonest predicates
 */
public record GraphStats(
    int entities,
    long facts,
    double averageDegree,
    int maxDegree,
    List<Connected> mostConnected,
    Map<String, Integer> entityTypes,
    Map<String, Integer> predicates) {

  /** An entity and its degree. */
  public record Connected(String name, @Nullable String type, int degree) {}
}
