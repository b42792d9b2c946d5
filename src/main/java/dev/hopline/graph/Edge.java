package dev.hopline.graph;

/** Identifies a fact by its resolved ends and its predicate, whichever chunks state it. */
record Edge(Node subject, String predicate, Node object) {
  Node otherEnd(Node end) {
    return subject.equals(end) ? object : subject;
  }
}
