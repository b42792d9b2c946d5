package dev.hopline.client.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The graph's size and shape. */
public record GraphStats(
    long entities,
    long facts,
    double averageDegree,
    long maxDegree,
    List<Connected> mostConnected,
    Map<String, Long> entityTypes,
    Map<String, Long> predicates,
    List<LeadingEntity> leading) {

  /** An entity with its number of facts. */
  public record Connected(String name, @Nullable String type, long degree) {}

  /** An entity that many documents name and many facts join to others. */
  public record LeadingEntity(String name, @Nullable String type, long documents, long degree) {}
}
