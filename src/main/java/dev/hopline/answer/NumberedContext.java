package dev.hopline.answer;

import dev.hopline.core.SourcedFact;
import dev.hopline.core.Texts;
import dev.hopline.model.Tokens;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passages, the hops between them and their facts, numbered for a prompt and within a token budget.
 * A passage comes after those it was reached through, so a chain is never cut at its start.
 */
public final class NumberedContext {
  public static final int DEFAULT_TOKENS = 3_000;
  public static final int MIN_TOKENS = 16;
  public static final int MAX_TOKENS = 200_000;

  /** A passage of the context. */
  public record Source(
      int marker,
      String documentId,
      String chunkId,
      String title,
      @Nullable String url,
      List<String> headings,
      @Nullable Integer page) {}

  private final List<Hit> passages = new ArrayList<>();
  private final Map<String, Integer> markers = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private int tokensLeft;

  public NumberedContext(SearchResult result, int maxTokens) {
    tokensLeft = maxTokens;
    Map<String, Hit> byId = new HashMap<>();
    Stream.concat(result.hits().stream(), result.bridges().stream())
        .forEach(hit -> byId.put(hit.chunkId(), hit));
    Set<Hit> wanted = new LinkedHashSet<>();
    for (Hit hit : result.hits()) {
      hit.via().stream()
          .map(step -> byId.get(step.fromChunkId()))
          .filter(Objects::nonNull)
          .forEach(wanted::add);
      wanted.add(hit);
    }
    for (Hit hit : wanted) {
      if (!addPassage(hit)) {
        break;
      }
    }
    addFacts(result.facts());
  }

  private boolean addPassage(Hit hit) {
    int marker = passages.size() + 1;
    String block = block(marker, hit);
    boolean whole = append(block);
    if (!whole && !passages.isEmpty()) {
      return false;
    }
    if (!whole) {
      text.append(Tokens.head(block, tokensLeft));
      tokensLeft = 0;
    }
    passages.add(hit);
    markers.put(hit.chunkId(), marker);
    return whole;
  }

  private String heading(Hit hit) {
    StringBuilder heading = new StringBuilder(hit.title());
    for (String section : hit.headings()) {
      if (!section.equals(hit.title())) {
        heading.append(" > ").append(section);
      }
    }
    if (hit.page() != null) {
      heading.append(", page ").append(hit.page());
    }
    if (!hit.via().isEmpty()) {
      Hit.Step last = hit.via().get(hit.via().size() - 1);
      Integer from = markers.get(last.fromChunkId());
      if (from != null) {
        heading.append(" (linked to [" + from + "] through \"" + last.entity() + "\")");
      }
    }
    return Texts.oneLine(heading.toString());
  }

  private void addFacts(List<SourcedFact> facts) {
    String header = "Facts:\n";
    for (SourcedFact fact : facts) {
      String line = line(fact);
      if (!line.isEmpty() && append(header + line)) {
        header = "";
      }
    }
  }

  /** A fact with the markers of its passages; empty if none of them is in the context. */
  String line(SourcedFact fact) {
    String cited =
        fact.sources().stream()
            .flatMap(source -> markerOf(source.chunkId()).stream())
            .map(marker -> "[" + marker + "]")
            .collect(Collectors.joining());
    String words = Texts.oneLine(String.join(" ", fact.subject(), fact.predicate(), fact.object()));
    return cited.isEmpty() ? "" : "- " + words + " " + cited + "\n";
  }

  private boolean append(String block) {
    int tokens = Tokens.count(block);
    if (tokens > tokensLeft) {
      return false;
    }
    tokensLeft -= tokens;
    text.append(block);
    return true;
  }

  public String text() {
    return text.toString().stripTrailing();
  }

  public List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    for (Hit hit : passages) {
      sources.add(
          new Source(
              sources.size() + 1,
              hit.documentId(),
              hit.chunkId(),
              hit.title(),
              hit.url(),
              hit.headings(),
              hit.page()));
    }
    return sources;
  }

  /** A passage's marker, unless it did not fit. */
  Optional<Integer> markerOf(String chunkId) {
    return Optional.ofNullable(markers.get(chunkId));
  }

  Collection<Integer> markers() {
    return markers.values();
  }

  /** One passage as it stands in the text. */
  String block(int marker) {
    return block(marker, passages.get(marker - 1));
  }

  private String block(int marker, Hit hit) {
    return "[" + marker + "] " + heading(hit) + "\n" + hit.text() + "\n\n";
  }

  /** The passage of marker n is at index n - 1. */
  List<Hit> passages() {
    return passages;
  }
}
