package dev.hopline.search;

import dev.hopline.index.IndexedChunk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns ranked chains into what the caller gets. */
final class Results {
  private final Question question;
  private final List<Chain> ranked;

  Results(Question question, List<Chain> ranked) {
    this.question = question;
    this.ranked = ranked;
  }

  SearchResult top(SearchRequest request, List<String> warnings) {
    List<Chain> top =
        ranked.stream()
            .limit(request.topK())
            .filter(chain -> Math.max(0, chain.score()) >= request.minScore())
            .toList();
    Map<String, Float> termWeights = new LinkedHashMap<>();
    question.keywords().terms().forEach(term -> termWeights.put(term.text(), term.weight()));
    return new SearchResult(
        top.stream().map(chain -> hit(chain, chain.chunks().size() - 1)).toList(),
        bridges(top),
        RelatedFacts.of(question, top),
        termWeights,
        Relevance.isEnough(question, top),
        List.copyOf(warnings));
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

  /** The chunk at that place in the chain, with the steps that lead to it. */
  private Hit hit(Chain chain, int place) {
    List<Hit.Step> via = new ArrayList<>();
    for (int step = 0; step < place; step++) {
      IndexedChunk from = load(chain, step);
      via.add(new Hit.Step(from.chunk().id(), from.document().id(), chain.entities().get(step)));
    }
    IndexedChunk found = load(chain, place);
    return Hit.of(found.document(), found.chunk(), chain.score(), via);
  }

  private IndexedChunk load(Chain chain, int place) {
    return question.snapshot().load(chain.chunks().get(place).slot());
  }
}
