package dev.hopline.graph;

import dev.hopline.core.Fact;
import dev.hopline.core.Names;
import dev.hopline.core.SourcedFact;
import dev.hopline.core.Span;
import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Snapshot;
import dev.hopline.store.GraphReader;
import dev.hopline.store.GraphReader.FactRow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Answers one {@link FactQuestion} by following facts from the entity that it names. */
final class FactLookup {
  private static final int MAX_NAME_WORDS = 8;
  private static final int MAX_FACTS_READ = 50_000;
  private static final int MAX_ITEMS = 5_000;
  private static final int MAX_PAGE_CHUNKS = 400;

  private final GraphReader reader;
  private final Snapshot snapshot;
  private final Nodes nodes;
  private final Facts facts;
  private final FactQuestion question;
  private final Map<String, Relation> relations = new HashMap<>();
  private int factsRead;
  private boolean complete = true;

  FactLookup(
      GraphReader reader, Snapshot snapshot, Nodes nodes, Facts facts, FactQuestion question) {
    this.reader = reader;
    this.snapshot = snapshot;
    this.nodes = nodes;
    this.facts = facts;
    this.question = question;
  }

  /** Tries the longest names first. Empty where a search would answer as well or better. */
  Optional<FactAnswer> answer() {
    List<String> words = question.words();
    BitSet named = new BitSet();
    for (int length = Math.min(MAX_NAME_WORDS, words.size()); length > 0; length--) {
      for (int start = 0; start + length <= words.size(); start++) {
        List<String> name = words.subList(start, start + length);
        String key = String.join(" ", name);
        // "Tartu" within "Tartu Plant" is not what the question names.
        if (named.nextClearBit(start) >= start + length
            || Relation.contentOf(name).isEmpty()
            || !isKnown(key, start + length == words.size())) {
          continue;
        }
        named.set(start, start + length);
        for (List<Step> steps : question.readings(new Span(start, start + length))) {
          Map<Node, List<StatedFact>> found = follow(key, steps);
          if (!found.isEmpty()) {
            return answerOf(steps, found);
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the key is an entity or, at the end of the question, a value such as "idle". Values are
   * tried only there because each check queries the facts.
   */
  private boolean isKnown(String key, boolean last) {
    boolean entity = !nodes.isValue(new Node(key, "")) && !nodes.named(key).isEmpty();
    return entity || (last && !facts.eachEdge(new Node(key, ""), false, edge -> false));
  }

  private Map<Node, List<StatedFact>> follow(String key, List<Step> steps) {
    Map<Node, List<StatedFact>> reached = new TreeMap<>();
    nodes.named(key).keySet().forEach(node -> reached.put(node, List.of()));
    if (reached.isEmpty()) {
      reached.put(new Node(key, ""), List.of());
    }
    Map<Node, List<StatedFact>> current = reached;
    for (Step step : steps) {
      Map<Node, List<StatedFact>> next = new TreeMap<>();
      current.forEach(
          (known, chain) ->
              take(step, known)
                  .forEach(
                      (node, stated) ->
                          next.putIfAbsent(
                              node, Stream.concat(chain.stream(), Stream.of(stated)).toList())));
      current = next;
    }
    return current;
  }

  private Map<Node, StatedFact> take(Step step, Node known) {
    Map<Node, List<FactRow>> rows = new TreeMap<>();
    for (boolean outward : List.of(true, false)) {
      complete &=
          facts.eachStatement(
              known,
              outward,
              (edge, row) -> {
                Relation stated =
                    relations.computeIfAbsent(edge.predicate(), Relation::ofPredicate);
                if (step.follows(edge.predicate(), stated, outward)) {
                  rows.computeIfAbsent(edge.otherEnd(known), any -> new ArrayList<>()).add(row);
                }
                return ++factsRead < MAX_FACTS_READ && rows.size() < MAX_ITEMS;
              });
    }
    Map<Node, StatedFact> found = new TreeMap<>();
    rows.forEach(
        (node, stating) -> statementOf(stating).ifPresent(stated -> found.put(node, stated)));
    if (!step.kind().isEmpty()) {
      // A value is not a thing of any kind: "Machines: 12" names no machine.
      found.keySet().removeIf(nodes::isValue);
      Map<Node, TypeFilter.Clues> clues = new HashMap<>();
      found.forEach(
          (node, stated) ->
              clues.put(node, TypeFilter.cluesOf(nodes.view(node), stated, pageOf(node))));
      found.keySet().retainAll(Set.copyOf(TypeFilter.ofKind(step.kind(), clues)));
    }
    return found;
  }

  /**
   * Picks the most confident of the rows. Ties are broken by document and chunk id, so the order of
   * ingestion does not matter.
   */
  private Optional<StatedFact> statementOf(List<FactRow> rows) {
    Comparator<SourcedFact.Source> bySource =
        Comparator.comparing(SourcedFact.Source::documentId)
            .thenComparing(SourcedFact.Source::chunkId);
    FactRow row =
        Collections.min(
            rows,
            Comparator.comparing((FactRow one) -> -one.fact().confidence())
                .thenComparing(reader::source, bySource));
    return snapshot.postings().slotOf(reader.source(row).chunkId()).stream()
        .mapToObj(slot -> new StatedFact(row.fact(), snapshot.load(slot)))
        .findFirst();
  }

  private Optional<IndexedChunk> pageOf(Node node) {
    return snapshot.postings().about(node.key(), MAX_PAGE_CHUNKS).stream()
        .filter(slot -> snapshot.position(slot) == 0)
        .map(snapshot::load)
        .min(Comparator.comparing(chunk -> chunk.document().id()));
  }

  private Optional<FactAnswer> answerOf(List<Step> steps, Map<Node, List<StatedFact>> found) {
    List<FactAnswer.Item> items = new ArrayList<>();
    found.forEach(
        (node, chain) ->
            items.add(
                new FactAnswer.Item(nameOf(node, chain.get(chain.size() - 1).fact()), chain)));
    String kind = String.join(" ", steps.get(steps.size() - 1).kind());
    boolean plural = !WordForms.singular(kind).equals(kind) || kind.equals("people");
    boolean counted = question.form() == FactQuestion.Form.COUNT;
    boolean listed =
        counted || plural || question.form() == FactQuestion.Form.LIST || items.size() > 1;
    if (steps.size() == 1 && (!listed || isSaidInPassing(items))) {
      return Optional.empty();
    }
    return Optional.of(new FactAnswer(plural ? kind : "", counted, items, complete));
  }

  private String nameOf(Node node, Fact fact) {
    return nodes.named(node.key()).containsKey(node) ? nodes.view(node).name() : fact.object();
  }

  /**
   * Whether every item comes from a sentence about the known thing, such as "Acme supports Oracle".
   * The rules catch few such facts, so the list would wrongly look complete.
   */
  private static boolean isSaidInPassing(List<FactAnswer.Item> items) {
    return items.stream()
        .allMatch(
            item -> {
              Fact fact = item.chain().get(0).fact();
              boolean sentence =
                  fact.quote() != null
                      && !fact.quote().startsWith("|")
                      && !fact.quote().contains(":")
                      && fact.quote().endsWith(".");
              return sentence && Names.key(fact.object()).equals(Names.key(item.name()));
            });
  }
}
