package dev.hopline.index;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.store.ChangeLog;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A chunk's stored fields, complete enough that a search need not read the database. */
@Internal
public record IndexedChunk(
    DocumentInfo document, int position, Chunk chunk, List<Named> entities, List<Fact> facts) {

  /** An entity that the chunk mentions; {@code lines} and {@code type} as in {@link Occurrence}. */
  public record Named(String key, String name, Mention.Role role, int lines, int type) {
    private Named with(Named other) {
      Mention.Role stronger = Collections.min(List.of(role, other.role));
      return new Named(key, name, stronger, lines, type != 0 ? type : other.type);
    }
  }

  static IndexedChunk of(ChangeLog.FullChunk full, TextLayout text) {
    Map<String, Named> entities = new LinkedHashMap<>();
    for (Mention mention : full.extraction().mentions()) {
      Named named =
          new Named(
              mention.key(),
              mention.entity().name(),
              mention.role(),
              text.sentencesWith(mention.key()),
              Occurrence.hashOfType(mention.entity().type()));
      entities.merge(mention.key(), named, Named::with);
    }
    return new IndexedChunk(
        full.document(),
        full.position(),
        full.chunk(),
        List.copyOf(entities.values()),
        full.extraction().facts());
  }
}
