package dev.hopline.core;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user's correction to entity resolution: either {@code names} are merged {@code into} one, or
 * some are kept apart.
 */
@Internal
public record MergeRule(
    String id,
    @Nullable String into,
    @Nullable List<String> names,
    @Nullable List<String> keepApart) {

  /** Every name that the rule speaks of. */
  public List<String> members() {
    List<String> members = new ArrayList<>(requireNonNullElse(keepApart, List.of()));
    members.addAll(requireNonNullElse(names, List.of()));
    if (into != null) {
      members.add(into);
    }
    return members;
  }
}
