package dev.hopline.extract;

import dev.hopline.core.Entity;
import dev.hopline.core.Fact;
import dev.hopline.core.Mention;
import dev.hopline.core.Origin;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One chunk's mentions from one origin: one for each entity, in its strongest role. */
final class MentionSet {
  private final Origin origin;
  private final Map<String, Mention> byKey = new LinkedHashMap<>();

  MentionSet(Origin origin) {
    this.origin = origin;
  }

  void add(Entity entity, Mention.Role role) {
    Mention mention = Mention.of(entity, role, origin);
    if (!mention.key().isEmpty()) {
      byKey.merge(mention.key(), mention, MentionSet::merge);
    }
  }

  /** Makes sure that both ends of a fact are mentioned. */
  void addEndsOf(Fact fact) {
    add(Entity.named(fact.subject()), Mention.Role.NAMED);
    add(Entity.named(fact.object()), Mention.Role.NAMED);
  }

  List<Mention> toList() {
    return List.copyOf(byKey.values());
  }

  private static Mention merge(Mention earlier, Mention later) {
    Entity first = earlier.entity();
    Entity second = later.entity();
    Entity merged =
        new Entity(
            first.name(),
            first.type() != null ? first.type() : second.type(),
            Stream.concat(first.aliases().stream(), second.aliases().stream()).distinct().toList(),
            first.description() != null ? first.description() : second.description());
    Mention.Role role = Collections.min(List.of(earlier.role(), later.role()));
    return new Mention(earlier.key(), merged, role, earlier.origin());
  }
}
