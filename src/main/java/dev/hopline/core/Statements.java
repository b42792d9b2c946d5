package dev.hopline.core;

import java.util.List;

/** Entities and facts as a caller or a model gives them, before they are tied to chunks. */
public record Statements(List<Entity> entities, List<Fact> facts) {
  public static final Statements NONE = new Statements(List.of(), List.of());

  public boolean isEmpty() {
    return entities.isEmpty() && facts.isEmpty();
  }
}
