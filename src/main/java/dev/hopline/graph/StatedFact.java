package dev.hopline.graph;

import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Names;
import dev.hopline.index.IndexedChunk;
import java.util.List;
import java.util.Optional;

/** A fact with one chunk that states it. */
@Internal
public record StatedFact(Fact fact, IndexedChunk chunk) {
  /**
   * The text that states the fact. Facts from a model or a caller have no quotation, so the chunk's
   * closest sentence is used.
   */
  public String quote() {
    String text = chunk.chunk().text();
    List<String> parts =
        List.of(Names.key(fact.subject()), Names.key(fact.predicate()), Names.key(fact.object()));
    return Optional.ofNullable(fact.quote())
        .or(() -> Quotations.naming(text, parts))
        .orElseGet(() -> Quotations.opening(text));
  }

  /** The two lines that open the table, if the quotation is a row of one; else empty. */
  public String tableHeader() {
    String text = chunk.chunk().text();
    String quote = quote();
    int ruler = quote.startsWith("|") ? text.lastIndexOf("\n| --- |", text.indexOf(quote)) : -1;
    return ruler < 0
        ? ""
        : text.substring(text.lastIndexOf('\n', ruler - 1) + 1, text.indexOf('\n', ruler + 1));
  }
}
