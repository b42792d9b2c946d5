package dev.hopline.graph;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Internal;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entity as the API returns it, aggregated from its mentions in scope.
 *
 * @param mentions the number of chunks that mention it
 */
@Internal
public record EntityView(
    String name,
    @Nullable String type,
    List<String> aliases,
    List<String> descriptions,
    int mentions) {
  static final Comparator<EntityView> MOST_MENTIONED =
      Comparator.comparingInt(EntityView::mentions)
          .reversed()
          .thenComparing(EntityView::name)
          .thenComparing(entity -> requireNonNullElse(entity.type(), ""));

  /** The object of a fact that is a number or a plain word, and that nothing mentions. */
  static EntityView ofValue(String text) {
    return new EntityView(text, null, List.of(), List.of(), 0);
  }
}
