package dev.hopline.graph;

import dev.hopline.core.Internal;
import java.util.List;

/**
 * The answer to a {@link FactQuestion} from the facts in scope.
 *
 * @param kind what the question calls the things that it asks for, in the plural; may be empty
 * @param items by name
 * @param complete false if there were too many facts to read them all
 */
@Internal
public record FactAnswer(String kind, boolean countAsked, List<Item> items, boolean complete) {
  /** A thing that was asked for, and the one or two facts that lead to it. */
  public record Item(String name, List<StatedFact> chain) {}

  /** The word for one such thing. */
  public String kindOfOne() {
    return kind.equals("people") ? "person" : WordForms.singular(kind);
  }
}
