package dev.hopline.graph;

import dev.hopline.core.Internal;
import java.util.function.Predicate;

/** Which of an entity's facts a walk follows. */
@Internal
public enum Direction {
  /** Those of which it is the subject. */
  OUT,
  /** Those of which it is the object. */
  IN,
  BOTH;

  /** Visits a node's edges in this direction. Returns false if the visitor stopped early. */
  boolean follow(Facts facts, Node node, Predicate<Edge> visitor) {
    return (this == IN || facts.eachEdge(node, true, visitor))
        && (this == OUT || facts.eachEdge(node, false, visitor));
  }
}
