package dev.hopline.graph;

import java.util.Comparator;

/**
 * The identity of an entity.
 *
 * @param key its canonical key
 * @param type the normalized type that tells it from its namesakes; empty if it has no namesakes or
 *     no type
 */
record Node(String key, String type) implements Comparable<Node> {
  private static final Comparator<Node> ORDER =
      Comparator.comparing(Node::key).thenComparing(Node::type);

  /** Unique within a tenant, and the same in every export. */
  String id() {
    return type.isEmpty() ? key : key + "|" + type;
  }

  @Override
  public int compareTo(Node other) {
    return ORDER.compare(this, other);
  }
}
