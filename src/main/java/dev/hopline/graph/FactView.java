package dev.hopline.graph;

import dev.hopline.core.Internal;
import dev.hopline.core.Origin;
import dev.hopline.core.SourcedFact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fact with all the chunks in scope that state it.
 *
 * @param subjectType present if the subject has namesakes of other types
 * @param objectType the same for the object
 */
@Internal
public record FactView(
    String subject,
    @Nullable String subjectType,
    String predicate,
    String object,
    @Nullable String objectType,
    double confidence,
    Origin extractedBy,
    List<SourcedFact.Source> sources) {

  List<String> documentIds() {
    return sources.stream().map(SourcedFact.Source::documentId).distinct().toList();
  }
}
