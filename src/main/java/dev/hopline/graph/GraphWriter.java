package dev.hopline.graph;

/** Writes a graph in some format: all its entities, then all its facts, then the end. */
interface GraphWriter {
  void entity(String id, EntityView entity);

  void fact(String subjectId, String objectId, FactView fact);

  /** Flushes, but leaves the stream open. */
  void finish();
}
