package dev.hopline.graph;

/** The identity of a fact. */
record Edge(Node subject, String predicate, Node object) {
  Node otherEnd(Node end) {
    return subject.equals(end) ? object : subject;
  }
}
