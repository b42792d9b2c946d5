package dev.hopline.answer;

import dev.hopline.answer.Excerpt.Kind;
import dev.hopline.core.Span;
import dev.hopline.search.Hit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Formats the chosen excerpts as an extractive answer with citations. Lists, tables and code keep
 * their markdown.
 */
final class QuotedAnswer {
  /** Excerpts that follow one another in one chunk. */
  private record Quotation(List<Excerpt> excerpts) {
    Excerpt first() {
      return excerpts.get(0);
    }

    Excerpt last() {
      return excerpts.get(excerpts.size() - 1);
    }

    /** As it stands in the chunk. A lone list item is a sentence, and needs no marker. */
    String verbatim() {
      return excerpts.size() == 1
          ? first().text()
          : new Span(first().span().start(), last().span().end()).of(first().chunk().text());
    }

    String shown() {
      String header = first().kind() == Kind.ROW ? first().tableHeader() + "\n" : "";
      boolean hasCode = excerpts.stream().anyMatch(excerpt -> excerpt.kind() == Kind.CODE);
      String text = hasCode ? verbatim() : verbatim().replaceAll("\\h*\n(\\h*\n)+", "\n\n");
      return MarkerFilter.quoted(header + text);
    }

    /**
     * Whether it ends in code or a table row, where a marker on the same line would become part of
     * the block.
     */
    boolean endsInBlock() {
      return last().kind() == Kind.CODE || last().kind() == Kind.ROW;
    }
  }

  private final List<Quotation> quotations = new ArrayList<>();

  QuotedAnswer(List<QuoteCandidate> candidates, BitSet chosen) {
    for (int at : chosen.stream().toArray()) {
      if (at == 0
          || !chosen.get(at - 1)
          || !candidates.get(at).isInChunkOf(candidates.get(at - 1))) {
        quotations.add(new Quotation(new ArrayList<>()));
      }
      quotations.get(quotations.size() - 1).excerpts().add(candidates.get(at).excerpt());
    }
  }

  /** The chunks that it quotes, in the order in which it first does. */
  List<Hit> chunks() {
    return quotations.stream().map(quotation -> quotation.first().chunk()).distinct().toList();
  }

  Draft write(ToIntFunction<Hit> markerOf) {
    StringBuilder text = new StringBuilder();
    Map<Integer, Citation> citations = new LinkedHashMap<>();
    boolean afterBlock = false;
    for (Quotation quotation : quotations) {
      Hit chunk = quotation.first().chunk();
      int marker = markerOf.applyAsInt(chunk);
      String shown = quotation.shown();
      boolean block = shown.contains("\n");
      if (!text.isEmpty()) {
        text.append(block || afterBlock ? "\n\n" : " ");
      }
      text.append(shown)
          .append(quotation.endsInBlock() ? "\n\n[" : " [")
          .append(marker)
          .append(']');
      citations.putIfAbsent(marker, Citation.of(marker, chunk, quotation.verbatim()));
      afterBlock = block;
    }
    return new Draft(text.toString(), Answer.By.QUOTES, List.copyOf(citations.values()));
  }
}
