package dev.hopline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Entity;
import dev.hopline.core.Fact;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.core.Statements;
import dev.hopline.core.Upload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Packs an exported graph into the chunks of one document. Namesakes never share a chunk, since a
 * chunk's mention is what gives the ends of its facts their types.
 */
@Internal
public final class GraphImport {
  /** About what the embedder reads of a chunk. */
  private static final int CHUNK_CHARS = 700;

  private final List<Statements> groups = new ArrayList<>();
  private final Map<String, String> types = new HashMap<>();
  private List<Entity> entities = new ArrayList<>();
  private List<Fact> facts = new ArrayList<>();
  private int characters;

  /** Adds an entity with one of its descriptions; add it again for each further one. */
  public void add(Entity entity) {
    if (types.containsKey(Names.key(entity.name()))) {
      endGroup();
    }
    add(new Statements(List.of(entity), List.of()));
    types.put(Names.key(entity.name()), requireNonNullElse(entity.type(), ""));
  }

  public void add(Fact fact, @Nullable String subjectType, @Nullable String objectType) {
    List<Entity> ends =
        List.of(
            new Entity(fact.subject(), subjectType, List.of(), null),
            new Entity(fact.object(), objectType, List.of(), null));
    if (ends.stream()
        .anyMatch(end -> !typeOf(end).equals(types.getOrDefault(keyOf(end), typeOf(end))))) {
      endGroup();
    }
    add(new Statements(ends.stream().filter(end -> end.type() != null).toList(), List.of(fact)));
    ends.forEach(end -> types.put(keyOf(end), typeOf(end)));
  }

  private void add(Statements more) {
    int length = more.asText().length();
    if (characters + length > CHUNK_CHARS) {
      endGroup();
    }
    entities.addAll(more.entities());
    facts.addAll(more.facts());
    characters += length;
  }

  private static String keyOf(Entity entity) {
    return Names.key(entity.name());
  }

  private static String typeOf(Entity entity) {
    return requireNonNullElse(entity.type(), "");
  }

  private void endGroup() {
    if (characters > 0) {
      groups.add(new Statements(entities, facts));
    }
    entities = new ArrayList<>();
    facts = new ArrayList<>();
    types.clear();
    characters = 0;
  }

  public Upload toUpload(DocumentInfo document) {
    endGroup();
    if (groups.isEmpty()) {
      throw HoplineException.invalid("The graph has no entities and no facts.");
    }
    String text = groups.stream().map(Statements::asText).collect(Collectors.joining("\n\n"));
    return new Upload(
        document,
        text.getBytes(UTF_8),
        "text/plain; charset=utf-8",
        new Statements(List.of(), List.of(), groups));
  }
}
