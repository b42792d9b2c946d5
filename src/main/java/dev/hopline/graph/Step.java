package dev.hopline.graph;

import dev.hopline.core.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One step of a parsed {@link FactQuestion}: a relation to follow from a known entity to unknown
 * ones.
 *
 * @param kind the words for what is looked for, as in "hydraulic presses"; may be none
 * @param knownActs whether the known thing is the one that manages, owns or stands somewhere
 */
record Step(List<String> kind, Relation relation, boolean knownActs) {
  /** Stands for the known thing among a clause's words. */
  static final String KNOWN = "@";

  private static final int MAX_RELATION_WORDS = 2;

  /** Reads a clause such as "are installed at @" or "@ depends on"; empty if it says more. */
  static Optional<Step> of(List<String> kind, List<String> clause) {
    List<String> words = withoutWordForKnown(clause);
    int known = words.indexOf(KNOWN);
    List<String> before = Relation.contentOf(words.subList(0, known));
    List<String> after = Relation.contentOf(words.subList(known + 1, words.size()));
    if ((!before.isEmpty() && !after.isEmpty())
        || before.size() + after.size() > MAX_RELATION_WORDS) {
      return Optional.empty();
    }
    List<String> rest = new ArrayList<>(words);
    rest.remove(known);
    Relation relation = Relation.of(rest, false);
    boolean knownIsSubject = !after.isEmpty() || (before.isEmpty() && words.contains("where"));
    return Optional.of(new Step(kind, relation, knownIsSubject != relation.inverted()));
  }

  /** Drops "plant" from "installed at the Tartu plant", and "machine" from "machine P-7 stands". */
  private static List<String> withoutWordForKnown(List<String> clause) {
    List<String> words = new ArrayList<>(clause);
    int known = words.indexOf(KNOWN);
    boolean afterPreposition =
        words.subList(0, known).stream().anyMatch(word -> word.equals("at") || word.equals("in"));
    boolean saysMore = Relation.contentOf(words).size() > 2 || afterPreposition;
    if (saysMore && known + 1 < words.size() && TypeFilter.isKindWord(words.get(known + 1))) {
      words.remove(known + 1);
    } else if (saysMore && known > 0 && TypeFilter.isKindWord(words.get(known - 1))) {
      words.remove(known - 1);
    }
    return words;
  }

  /** Whether a fact leads from the known thing, which is its subject or else its object. */
  boolean follows(String predicate, Relation stated, boolean knownIsSubject) {
    if (relation.isMetBy(stated)) {
      return knownActs == (knownIsSubject != stated.inverted());
    }
    // A plant's page may list its machines under the label "Machines".
    return knownIsSubject && !knownActs && relation.isContainment() && isLabelOfKind(predicate);
  }

  boolean isLabelOfKind(String predicate) {
    return !kind.isEmpty()
        && Names.words(predicate).stream()
            .map(WordForms::singular)
            .toList()
            .equals(kind.stream().map(WordForms::singular).toList());
  }
}
