package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entity that co-occurs with another in some passages, which does not imply a fact between them.
 *
 * @param documents how many documents have such a passage
 * @param sources the first few of those passages
 */
@Internal
public record RelatedEntity(
    String name, @Nullable String type, int documents, List<SourcedFact.Source> sources) {}
