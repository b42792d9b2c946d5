package dev.hopline.digest;

import dev.hopline.model.Tokens;
import dev.hopline.store.DocumentChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The changes as numbered lines under their themes. It is the digest itself where there is no chat
 * model, and otherwise the model's input. However many changes there are, it fits a window of 4,096
 * tokens: what is not listed is counted.
 */
final class Outline {
  private static final int MOST_LISTED = 40;
  private static final int MOST_TOKENS = 2_400;

  private static final int MOST_FOR_FOCUS = 10;

  /** A document matters to the focus if it has at least this share of the best one's score. */
  private static final double SHARE_FOR_FOCUS = 0.5;

  private final List<Digest.Reference> references = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  /** {@code scores} is by document id, and empty if there is no focus. */
  Outline(List<ChangedDocument> documents, Map<String, Double> scores) {
    Comparator<ChangedDocument> byScore =
        Comparator.comparingDouble(document -> -scores.getOrDefault(document.id(), 0.0));
    List<ChangedDocument> ranked =
        documents.stream().sorted(byScore.thenComparing(Outline::rankOfKind)).toList();
    List<ChangedDocument> forFocus = closestToFocus(ranked, scores);
    List<Theme> themes = new ArrayList<>(Theme.of(ranked.subList(forFocus.size(), ranked.size())));
    if (!forFocus.isEmpty()) {
      themes.add(0, new Theme("Closest to the focus", forFocus));
    }
    Set<String> listed = choose(forFocus, themes);
    text.append("In all: ").append(counts(documents)).append('.');
    themes.forEach(theme -> write(theme, listed));
  }

  /** They get a group of their own, since a theme would put unrelated documents between them. */
  private static List<ChangedDocument> closestToFocus(
      List<ChangedDocument> ranked, Map<String, Double> scores) {
    double best = scores.values().stream().max(Comparator.naturalOrder()).orElse(0.0);
    return ranked.stream()
        .takeWhile(
            document ->
                best > 0 && scores.getOrDefault(document.id(), 0.0) >= SHARE_FOR_FOCUS * best)
        .limit(MOST_FOR_FOCUS)
        .toList();
  }

  /** An edit of the text says most, and a change of metadata least. */
  private static int rankOfKind(ChangedDocument document) {
    return switch (document.kind()) {
      case CHANGED -> document.text().equals(TextChange.NONE) ? 3 : 0;
      case ADDED -> 1;
      case DELETED -> 2;
    };
  }

  private static Set<String> choose(List<ChangedDocument> forFocus, List<Theme> themes) {
    List<ChangedDocument> inTurn = new ArrayList<>(forFocus);
    for (int place = 0; place < MOST_LISTED; place++) {
      for (Theme theme : themes) {
        theme.documents().stream().skip(place).findFirst().ifPresent(inTurn::add);
      }
    }
    Set<String> listed = new HashSet<>();
    int tokens = 0;
    for (ChangedDocument document : inTurn) {
      tokens += listed.contains(document.id()) ? 0 : Tokens.count(document.describe());
      if (listed.size() == MOST_LISTED || tokens > MOST_TOKENS) {
        break;
      }
      listed.add(document.id());
    }
    return listed;
  }

  private void write(Theme theme, Set<String> listed) {
    text.append("\n\n").append(theme.label());
    List<ChangedDocument> unlisted = new ArrayList<>();
    for (ChangedDocument document : theme.documents()) {
      if (listed.contains(document.id())) {
        references.add(document.reference(references.size() + 1));
        text.append("\n- ")
            .append(document.describe())
            .append(" [")
            .append(references.size())
            .append(']');
      } else {
        unlisted.add(document);
      }
    }
    if (!unlisted.isEmpty()) {
      text.append("\n- Not listed: ").append(counts(unlisted)).append('.');
    }
  }

  private static String counts(List<ChangedDocument> documents) {
    StringJoiner counts = new StringJoiner(", ");
    for (DocumentChange.Kind kind : DocumentChange.Kind.values()) {
      long count = documents.stream().filter(document -> document.kind() == kind).count();
      if (count > 0) {
        String verb =
            kind == DocumentChange.Kind.DELETED ? "removed" : kind.name().toLowerCase(Locale.ROOT);
        counts.add(String.format(Locale.ROOT, "%,d %s", count, verb));
      }
    }
    return counts.toString();
  }

  String text() {
    return text.toString();
  }

  List<Digest.Reference> references() {
    return references;
  }
}
