package dev.hopline.answer;

import dev.hopline.core.Chunk;
import dev.hopline.core.Fact;
import dev.hopline.core.Location;
import dev.hopline.core.Names;
import dev.hopline.core.SourcedFact;
import dev.hopline.core.Texts;
import dev.hopline.graph.FactAnswer;
import dev.hopline.graph.FactQuestion;
import dev.hopline.graph.Graphs;
import dev.hopline.graph.StatedFact;
import dev.hopline.model.Tokens;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchRequest.Mode;
import dev.hopline.search.SearchResult;
import dev.hopline.store.TenantStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Formats the graph's answer to a list, count or two-step question, as a cited answer or as context
 * for a chat model. Each fact has its own marker, since the rows of one table are different
 * quotations.
 */
final class ListedFacts {
  private static final int MAX_LISTED = 200;

  /** Kept free for the lines that give the total and say that the list is cut. */
  private static final int FRAME_TOKENS = 50;

  private final FactAnswer answer;
  private final int maxTokens;
  private final List<FactAnswer.Item> shown = new ArrayList<>();
  private final Map<Key, Integer> markers = new HashMap<>();
  private final List<StatedFact> numbered = new ArrayList<>();

  private record Key(String chunkId, Fact fact) {
    static Key of(StatedFact stated) {
      return new Key(stated.chunk().chunk().id(), stated.fact());
    }
  }

  /** Empty unless the request follows the graph, and the facts in its scope answer it. */
  static Optional<ListedFacts> find(
      Graphs graphs, TenantStore tenant, SearchRequest request, int maxTokens) {
    if (request.mode() != Mode.GRAPH || request.hops() == 0) {
      return Optional.empty();
    }
    return FactQuestion.parse(request.query())
        .flatMap(question -> graphs.read(tenant, request.scope(), graph -> graph.answer(question)))
        .map(answer -> new ListedFacts(answer, maxTokens));
  }

  /** Lists as many items as a context of {@code maxTokens} holds, and at least one. */
  private ListedFacts(FactAnswer answer, int maxTokens) {
    this.answer = answer;
    this.maxTokens = maxTokens;
    int tokens = FRAME_TOKENS;
    for (FactAnswer.Item item : answer.items()) {
      List<StatedFact> fresh =
          item.chain().stream().filter(stated -> !markers.containsKey(Key.of(stated))).toList();
      tokens += fresh.stream().mapToInt(stated -> Tokens.count(lineOf(MAX_LISTED, stated))).sum();
      if (shown.size() == MAX_LISTED || (tokens > maxTokens && !shown.isEmpty())) {
        break;
      }
      shown.add(item);
      for (StatedFact stated : fresh) {
        numbered.add(stated);
        markers.put(Key.of(stated), numbered.size());
      }
    }
  }

  private static String lineOf(int marker, StatedFact stated) {
    Fact fact = stated.fact();
    return "["
        + marker
        + "] "
        + MarkerFilter.quoted(
            Texts.oneLine(String.join(" | ", fact.subject(), fact.predicate(), fact.object())))
        + "\n";
  }

  /** What a chat model is given: the same facts and total, then the passages that still fit. */
  NumberedContext context(SearchResult found) {
    StringBuilder text =
        new StringBuilder(total()).append(". The facts, as subject | predicate | object:\n");
    List<ContextPassage> passages = new ArrayList<>();
    for (StatedFact stated : numbered) {
      Hit hit = quotationAsHit(stated);
      passages.add(new ContextPassage(hit, List.of(hit)));
      text.append(lineOf(passages.size(), stated));
    }
    cutNote().ifPresent(note -> text.append(note).append('\n'));
    return new NumberedContext(Tokens.head(text + "\n", maxTokens), passages, found, maxTokens);
  }

  private static Hit quotationAsHit(StatedFact stated) {
    Chunk chunk = stated.chunk().chunk();
    Location location =
        chunk.location() == null ? null : chunk.location().ofQuote(chunk.text(), stated.quote());
    Chunk quotation =
        new Chunk(
            chunk.id(),
            chunk.headings(),
            stated.quote(),
            stated.quote(),
            chunk.page(),
            List.of(),
            location);
    return Hit.of(stated.chunk().document(), quotation, 1, List.of());
  }

  List<SourcedFact> facts() {
    return SourcedFact.merge(
        numbered.stream()
            .map(
                stated ->
                    new SourcedFact.Statement(
                        stated.fact(),
                        new SourcedFact.Source(
                            stated.chunk().document().id(), stated.chunk().chunk().id())))
            .toList());
  }

  /** The confidence of the least certain fact that is shown. */
  double confidence() {
    return numbered.stream().mapToDouble(stated -> stated.fact().confidence()).min().orElseThrow();
  }

  /** A sentence that says how much of the list is missing, if any is. */
  Optional<String> cutNote() {
    if (shown.size() == answer.items().size() && answer.complete()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT, "The list is cut: it shows the first %d of %s.", shown.size(), count()));
  }

  private String count() {
    return (answer.complete() ? "" : "at least ") + answer.items().size();
  }

  private String total() {
    String kind = answer.items().size() == 1 ? answer.kindOfOne() : answer.kind();
    return ("The documents name " + count() + " " + kind).strip();
  }

  Draft write() {
    List<Citation> citations = new ArrayList<>();
    numbered.forEach(
        stated ->
            citations.add(
                Citation.of(citations.size() + 1, quotationAsHit(stated), stated.quote())));
    boolean single = answer.items().size() == 1 && answer.kind().isEmpty() && !answer.countAsked();
    return new Draft(single ? chainText(shown.get(0)) : listText(), Answer.By.QUOTES, citations);
  }

  private String listText() {
    StringBuilder text = new StringBuilder(total()).append(":\n");
    for (FactAnswer.Item item : shown) {
      text.append("\n- ").append(MarkerFilter.quoted(item.name())).append(' ');
      item.chain().forEach(stated -> text.append(markerOf(stated)));
    }
    cutNote().ifPresent(note -> text.append("\n\n").append(note));
    return text.toString();
  }

  /** The one thing that was asked for, and the line or row of each step to it. */
  private String chainText(FactAnswer.Item item) {
    StringBuilder text = new StringBuilder(MarkerFilter.quoted(item.name())).append('.');
    for (StatedFact stated : item.chain()) {
      String header = stated.tableHeader();
      String subject = stated.fact().subject();
      boolean named = Names.occursIn(Names.fold(stated.quote()), Names.key(subject));
      String lead = named ? "" : subject + (header.isEmpty() ? " — " : ":\n\n");
      String quote =
          header.isEmpty() ? stated.quote() + " " : header + "\n" + stated.quote() + "\n\n";
      text.append("\n\n").append(MarkerFilter.quoted(lead + quote)).append(markerOf(stated));
    }
    return text.toString();
  }

  private String markerOf(StatedFact stated) {
    return "[" + markers.get(Key.of(stated)) + "]";
  }
}
