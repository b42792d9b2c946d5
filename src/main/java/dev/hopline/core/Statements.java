package dev.hopline.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Entities and facts as a caller or a model gives them, before they are tied to chunks.
 *
 * @param groups present only in an imported graph, which has no text but its statements: each group
 *     becomes one chunk
 */
@Internal
public record Statements(
    List<Entity> entities, List<Fact> facts, @Nullable List<Statements> groups) {
  public static final Statements NONE = new Statements(List.of(), List.of());

  public Statements(List<Entity> entities, List<Fact> facts) {
    this(entities, facts, null);
  }

  /** The entities and facts in words, one a line. */
  public String asText() {
    List<String> lines = new ArrayList<>();
    for (Entity entity : entities) {
      String type = entity.type() == null ? "" : " (" + entity.type() + ")";
      String aliases =
          entity.aliases().isEmpty() ? "" : ", also " + String.join(", ", entity.aliases());
      String description = entity.description() == null ? "" : ": " + entity.description();
      lines.add(entity.name() + type + aliases + description);
    }
    for (Fact fact : facts) {
      lines.add(fact.subject() + " " + fact.predicate() + " " + fact.object() + ".");
    }
    return lines.stream().map(Texts::oneLine).collect(Collectors.joining("\n"));
  }

  public boolean isEmpty() {
    return entities.isEmpty() && facts.isEmpty() && groups == null;
  }
}
