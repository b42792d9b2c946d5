package dev.hopline.core;

/** The stages of a search or an answer that are timed separately. */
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
