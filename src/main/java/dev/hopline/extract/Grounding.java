package dev.hopline.extract;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.Chunk;
import dev.hopline.core.Entity;
import dev.hopline.core.Extraction;
import dev.hopline.core.Fact;
import dev.hopline.core.Mention;
import dev.hopline.core.Names;
import dev.hopline.core.Origin;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Filters a model's extraction: keeps only the entities and facts whose names occur in the chunk,
 * and applies the tenant's entity types and minimum confidence.
 */
final class Grounding {
  /** Words that share this many first letters count as forms of one word. */
  private static final int STEM_CHARS = 5;

  private final TenantSettings settings;
  private final String folded;
  private final Set<String> stems = new HashSet<>();

  Grounding(TenantSettings settings, @Nullable String title, Chunk chunk) {
    this.settings = settings;
    String text =
        String.join(
            "\n", requireNonNullElse(title, ""), String.join("\n", chunk.headings()), chunk.text());
    this.folded = Names.fold(text);
    Names.words(text).forEach(word -> stems.add(Texts.head(word, STEM_CHARS)));
  }

  Extraction check(Statements said) {
    MentionSet mentions = new MentionSet(Origin.MODEL);
    namedEntities(said).forEach(entity -> mentions.add(entity, Mention.Role.NAMED));
    Map<String, Fact> facts = new LinkedHashMap<>();
    for (Fact fact : said.facts()) {
      if (fact.confidence() >= settings.minConfidence()
          && isNamed(fact.subject())
          && isNamed(fact.object())
          && !Names.key(fact.subject()).equals(Names.key(fact.object()))) {
        facts.putIfAbsent(fact.key(), fact);
        mentions.addEndsOf(fact);
      }
    }
    return new Extraction(mentions.toList(), List.copyOf(facts.values()));
  }

  List<Entity> namedEntities(Statements said) {
    List<Entity> named = new ArrayList<>();
    for (Entity entity : said.entities()) {
      if (isNamed(entity.name())) {
        List<String> aliases =
            entity.aliases().stream()
                .filter(alias -> !Names.key(alias).equals(Names.key(entity.name())))
                .filter(alias -> !Names.key(alias).isEmpty())
                .filter(alias -> Names.occursIn(folded, Names.key(alias)))
                .toList();
        named.add(new Entity(entity.name(), knownType(entity), aliases, entity.description()));
      }
    }
    return named;
  }

  /** A name may be completed or inflected, but most of its words must be in the chunk. */
  private boolean isNamed(String name) {
    List<String> words = Names.words(Names.key(name));
    long present =
        words.stream().filter(word -> stems.contains(Texts.head(word, STEM_CHARS))).count();
    return 2 * present > words.size();
  }

  private @Nullable String knownType(Entity entity) {
    return settings.entityTypes().stream()
        .filter(type -> type.equalsIgnoreCase(entity.type()))
        .findFirst()
        .orElse(null);
  }
}
