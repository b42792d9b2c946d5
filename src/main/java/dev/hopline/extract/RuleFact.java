package dev.hopline.extract;

import dev.hopline.core.Fact;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import java.util.ArrayList;
import java.util.List;

/**
 * A fact that the rules found.
 *
 * @param names those of its ends that are entities: a number or a plain word is only a value
 */
record RuleFact(Fact fact, List<String> names) {
  /** A field or a table cell leaves less room for misreading than a sentence does. */
  private static final double STRUCTURE_CONFIDENCE = 0.8;

  /** What a field or a cell says of its subject: one fact for each of its values. */
  static List<RuleFact> ofField(String subject, String label, List<Value> values, String quote) {
    List<RuleFact> findings = new ArrayList<>();
    String subjectKey = Names.key(subject);
    for (Value value : values) {
      if (!subjectKey.isEmpty() && !Names.key(value.text()).equals(subjectKey)) {
        Fact fact =
            new Fact(
                subject,
                Names.predicate(label),
                value.text(),
                STRUCTURE_CONFIDENCE,
                Origin.RULES,
                quote);
        findings.add(
            new RuleFact(fact, value.isName() ? List.of(subject, value.text()) : List.of(subject)));
      }
    }
    return findings;
  }
}
