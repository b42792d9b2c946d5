package dev.hopline.index;

import dev.hopline.core.Chunk;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Fact;
import dev.hopline.core.Mention;
import dev.hopline.store.ChangeLog;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** What the index keeps of a chunk, so that a search needs nothing but its snapshot. */
public record IndexedChunk(
    DocumentInfo document, int position, Chunk chunk, List<Named> entities, List<Fact> facts) {

  /** An entity that the chunk mentions. */
  public record Named(String key, String name, Mention.Role role) {}

  static IndexedChunk of(ChangeLog.FullChunk full) {
    Map<String, Named> entities = new LinkedHashMap<>();
    for (Mention mention : full.extraction().mentions()) {
      entities.merge(
          mention.key(),
          new Named(mention.key(), mention.entity().name(), mention.role()),
          BinaryOperator.minBy(Comparator.comparing(Named::role)));
    }
    return new IndexedChunk(
        full.document(),
        full.position(),
        full.chunk(),
        List.copyOf(entities.values()),
        full.extraction().facts());
  }
}
