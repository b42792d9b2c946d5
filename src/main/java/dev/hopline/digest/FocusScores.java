package dev.hopline.digest;

import dev.hopline.index.Snapshot;
import dev.hopline.store.Chunks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How much each changed document matters to what the reader cares about. */
final class FocusScores {
  /** Shared words are firmer evidence than a small embedder's cosine. */
  private static final double WEIGHT_OF_MEANING = 0.5;

  private FocusScores() {}

  /** Scores by document id. Without a vector for the focus, only its words count. */
  static Map<String, Double> of(
      List<ChangedDocument> documents, String focus, float @Nullable [] vector) {
    Map<String, Double> scores = byWords(documents, Terms.of(focus).keySet());
    if (vector != null) {
      Map<String, Double> cosines = new HashMap<>();
      for (ChangedDocument document : documents) {
        Chunks.Embedded passage = document.passage();
        if (passage != null && passage.vector().length == vector.length) {
          cosines.put(document.id(), (double) Snapshot.dot(vector, passage.vector()));
        }
      }
      DoubleSummaryStatistics range =
          cosines.values().stream().mapToDouble(Double::doubleValue).summaryStatistics();
      double spread = Math.max(range.getMax() - range.getMin(), 1e-6);
      cosines.forEach(
          (id, cosine) ->
              scores.merge(
                  id, WEIGHT_OF_MEANING * (cosine - range.getMin()) / spread, Double::sum));
    }
    return scores;
  }

  /** Rare words count for more. The best document gets 1. */
  private static Map<String, Double> byWords(List<ChangedDocument> documents, Set<String> asked) {
    Map<String, List<String>> idsByTerm = new HashMap<>();
    for (ChangedDocument document : documents) {
      TextChange text = document.text();
      String words =
          Stream.of(List.of(document.title()), text.sections(), text.removed(), text.added())
              .flatMap(List::stream)
              .collect(Collectors.joining("\n"));
      Terms.of(words).keySet().stream()
          .filter(asked::contains)
          .forEach(
              term -> idsByTerm.computeIfAbsent(term, any -> new ArrayList<>()).add(document.id()));
    }
    Map<String, Double> scores = new HashMap<>();
    for (List<String> ids : idsByTerm.values()) {
      double rarity = Math.log(1 + (double) documents.size() / ids.size());
      ids.forEach(id -> scores.merge(id, rarity, Double::sum));
    }
    double best = scores.values().stream().max(Comparator.naturalOrder()).orElse(1.0);
    scores.replaceAll((id, score) -> score / best);
    return scores;
  }
}
