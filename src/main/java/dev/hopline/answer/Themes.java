package dev.hopline.answer;

import dev.hopline.core.SourcedFact;
import dev.hopline.core.Texts;
import dev.hopline.graph.Community;
import dev.hopline.graph.Graph;
import dev.hopline.index.IndexedChunk;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The material for a global answer: the largest graph communities, each with its representative
 * passages.
 */
final class Themes {
  /** Also bounds the model calls for notes in one answer. */
  private static final int MAX_THEMES = 8;

  private static final int NAMES_SHOWN = 5;
  private static final int FACTS_A_THEME = 5;

  /** A community's leading names, and its passages and their facts. */
  record Theme(List<String> names, List<Hit> passages, List<SourcedFact> facts) {}

  private final List<Theme> themes = new ArrayList<>();

  Themes(List<Community> communities, Graph graph) {
    Set<String> used = new HashSet<>();
    for (Community community : communities.subList(0, Math.min(MAX_THEMES, communities.size()))) {
      double share = (double) community.size() / communities.get(0).size();
      List<Hit> passages = new ArrayList<>();
      List<SourcedFact.Statement> statements = new ArrayList<>();
      for (SourcedFact.Source source : community.passages()) {
        Optional<IndexedChunk> chunk = graph.chunk(source.chunkId());
        if (chunk.isPresent() && used.add(source.chunkId())) {
          passages.add(Hit.of(chunk.get().document(), chunk.get().chunk(), share, List.of()));
          chunk
              .get()
              .facts()
              .forEach(fact -> statements.add(new SourcedFact.Statement(fact, source)));
        }
      }
      if (!passages.isEmpty()) {
        themes.add(
            new Theme(
                community.entities().stream().limit(NAMES_SHOWN).toList(),
                passages,
                SourcedFact.merge(statements).stream().limit(FACTS_A_THEME).toList()));
      }
    }
  }

  List<Theme> list() {
    return themes;
  }

  SearchResult found() {
    return new SearchResult(
        themes.stream().flatMap(theme -> theme.passages().stream()).toList(),
        List.of(),
        themes.stream().flatMap(theme -> theme.facts().stream()).toList(),
        Map.of(),
        !themes.isEmpty(),
        List.of());
  }

  /**
   * One context for all themes. Each is sent in a call of its own, so the budget is multiplied by
   * their number.
   */
  NumberedContext context(int maxTokens) {
    return new NumberedContext(found(), maxTokens * Math.max(1, themes.size()));
  }

  /** Without a model: a line for each theme, with its names and a quote. */
  Draft outline(NumberedContext context) {
    StringBuilder text = new StringBuilder("The main themes, largest first:");
    List<Citation> citations = new ArrayList<>();
    for (Theme theme : themes) {
      String names = String.join(", ", theme.names());
      List<Hit> citable =
          theme.passages().stream()
              .filter(passage -> context.markerOf(passage.chunkId()).isPresent())
              .toList();
      if (!citable.isEmpty()) {
        Excerpt quote = Excerpt.introducing(names, citable);
        int marker = context.markerOf(quote.chunk().chunkId()).orElseThrow();
        String line = MarkerFilter.withoutMarkers(Texts.oneLine(names + ": " + quote.text()));
        text.append("\n- ").append(line).append(" [" + marker + "]");
        citations.add(Citation.of(marker, quote.chunk(), quote.text()));
      }
    }
    return new Draft(text.toString(), Answer.By.QUOTES, citations);
  }
}
