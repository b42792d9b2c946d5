package dev.hopline.core;

/** The parts of answering whose times are measured. */
@Internal
public enum Stage {
  EMBEDDING,
  /** Opening the tenant's index, and applying changes that it lacks. */
  SNAPSHOT,
  VECTOR_SEARCH,
  KEYWORD_SEARCH,
  GRAPH,
  RERANK,
  ANSWER
}
