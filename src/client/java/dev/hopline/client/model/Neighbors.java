package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The facts around an entity, cut at a limit if {@code truncated}. */
public record Neighbors(
    List<Entity> entities, List<Fact> facts, boolean truncated, List<RelatedEntity> related) {

  /** An entity that is named in the same passages, which is not a fact. */
  public record RelatedEntity(
      String name, @Nullable String type, long documents, List<FactSource> sources) {}
}
