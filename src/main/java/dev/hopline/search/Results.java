package dev.hopline.search;

import dev.hopline.index.IndexedChunk;
import dev.hopline.index.Keywords;
import dev.hopline.index.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Builds the {@link SearchResult} from a ranking: cuts it to the top hits, collapses
 * near-duplicates, and adds bridges, neighbours and facts.
 */
final class Results {
  /**
   * After the last hit, the search for duplicates ends at this many chunks that are not duplicates.
   */
  private static final int LOOKED_BEYOND = 20;

  /** A chain that is shown, and the near-copies of its chunk that are not. */
  private record Shown(Chain chain, List<Chain> copies) {}

  private final Question question;
  private final Snapshot snapshot;
  private final Ranking ranking;
  private final SearchRequest request;

  Results(Question question, Ranking ranking, SearchRequest request) {
    this.question = question;
    this.snapshot = question.snapshot();
    this.ranking = ranking;
    this.request = request;
  }

  SearchResult top(List<String> warnings) {
    List<Shown> shown = shown();
    List<Chain> top = shown.stream().map(Shown::chain).toList();
    Keywords keywords = question.keywords();
    Map<String, Float> termWeights = new LinkedHashMap<>();
    keywords.terms().forEach(term -> termWeights.put(term.text(), term.weight()));
    return new SearchResult(
        shown.stream().map(this::hit).toList(),
        bridges(top),
        RelatedFacts.of(question, top),
        termWeights,
        Relevance.isEnough(question, top),
        List.copyOf(warnings),
        request.withNeighbours()
            ? new Neighbours(beside(top, -1), beside(top, 1))
            : Neighbours.NONE,
        new QueryAnalysis(
            question.text(),
            keywords.terms(),
            keywords.language(),
            snapshot.languages(),
            Relevance.standout(question, ranking.chains()),
            question.isMultilingual()));
  }

  private List<Shown> shown() {
    boolean folds = request.mode() == SearchRequest.Mode.GRAPH;
    NearCopies copies = new NearCopies(question);
    List<Shown> shown = new ArrayList<>();
    int beyond = 0;
    for (Chain chain : ranking.chains()) {
      if (ranking.scoreOf(chain) < request.minScore() || beyond == LOOKED_BEYOND) {
        break;
      }
      Optional<Shown> original =
          shown.stream()
              .filter(other -> folds && copies.repeats(chain.last(), other.chain().last()))
              .findFirst();
      if (original.isPresent()) {
        original.get().copies().add(chain);
      } else if (shown.size() < request.topK()) {
        shown.add(new Shown(chain, new ArrayList<>()));
      } else {
        beyond++;
      }
    }
    return withLoneCopies(shown, copies);
  }

  /**
   * Restores a hit's only duplicate as a hit of its own if it is from a different work. A single
   * duplicate cannot crowd out the other results.
   */
  private List<Shown> withLoneCopies(List<Shown> shown, NearCopies copies) {
    List<Shown> all = new ArrayList<>(shown);
    for (Shown one : shown) {
      if (one.copies().size() == 1
          && copies.isOfAnotherWork(one.copies().get(0).last(), one.chain().last())) {
        all.add(new Shown(one.copies().remove(0), List.of()));
      }
    }
    return all.stream()
        .sorted(Comparator.comparing(Shown::chain, Chain.BEST_FIRST))
        .limit(request.topK())
        .toList();
  }

  private List<Hit> bridges(List<Chain> top) {
    Set<Integer> shown = new HashSet<>();
    top.forEach(chain -> shown.add(chain.last().slot()));
    List<Hit> bridges = new ArrayList<>();
    for (Chain chain : top) {
      for (int place = 0; place < chain.chunks().size(); place++) {
        if (shown.add(chain.chunks().get(place).slot())) {
          bridges.add(hit(chain, place));
        }
      }
    }
    return bridges;
  }

  private Map<String, Hit> beside(List<Chain> top, int step) {
    Map<String, Hit> beside = new HashMap<>();
    for (Chain chain : top) {
      for (Candidate chunk : chain.chunks()) {
        snapshot
            .sibling(chunk.slot(), snapshot.position(chunk.slot()) + step)
            .ifPresent(
                slot -> {
                  IndexedChunk next = snapshot.load(slot);
                  beside.put(
                      snapshot.load(chunk.slot()).chunk().id(),
                      Hit.of(next.document(), next.chunk(), 0, List.of()));
                });
      }
    }
    return beside;
  }

  private Hit hit(Shown shown) {
    Chain chain = shown.chain();
    return hit(chain, chain.chunks().size() - 1)
        .with(
            shown.copies().stream()
                .map(copy -> snapshot.load(copy.last().slot()).document().id())
                .distinct()
                .toList(),
            request.explain() ? ranking.explain(chain) : null);
  }

  /** The chunk at that place in the chain, with the steps that lead to it. */
  private Hit hit(Chain chain, int place) {
    List<Hit.Step> via = new ArrayList<>();
    for (int step = 0; step < place; step++) {
      IndexedChunk from = load(chain, step);
      via.add(new Hit.Step(from.chunk().id(), from.document().id(), chain.entities().get(step)));
    }
    IndexedChunk found = load(chain, place);
    return Hit.of(found.document(), found.chunk(), ranking.scoreOf(chain), via);
  }

  private IndexedChunk load(Chain chain, int place) {
    return snapshot.load(chain.chunks().get(place).slot());
  }
}
