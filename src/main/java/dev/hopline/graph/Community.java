package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import java.util.List;

/**
 * Entities that have more to do with each other than with the rest.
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
