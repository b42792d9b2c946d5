package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import java.util.List;

/**
 * A cluster of entities that are more closely connected to each other than to the rest of the
 * graph.
 *
 * @param id its place by size; it changes when the documents do
 * @param entities the names of the most central, most central first
 * @param documents the ids of the documents that say most about them
 * @param passages the chunks that best stand for it
 */
@Internal
public record Community(
    int id,
    int size,
    List<String> entities,
    List<String> documents,
    List<SourcedFact.Source> passages) {}
