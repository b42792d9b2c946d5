package dev.hopline.answer;

import dev.hopline.core.Internal;
import dev.hopline.core.Location;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The context for a prompt: numbered passages, the hops between them and their facts, within a
 * token budget. A passage comes after those that led to it, so the budget never cuts off the start
 * of a chain.
 */
@Internal
public final class NumberedContext {
  public static final int DEFAULT_TOKENS = 3_000;
  public static final int MIN_TOKENS = 16;
  public static final int MAX_TOKENS = 200_000;

  /**
   * A repeated paragraph shorter than this is kept, because a reference to it would save little.
   */
  private static final int LEAST_REPEAT_CHARS = 120;

  /**
   * A passage of the context.
   *
   * @param chunkId its best chunk, whose headings and page these are
   * @param chunkIds all its chunks, in the order of the document
   */
  public record Source(
      int marker,
      String documentId,
      String chunkId,
      String title,
      @Nullable String url,
      List<String> headings,
      @Nullable Integer page,
      List<String> chunkIds,
      @Nullable Location location) {

    /** A passage of one chunk. */
    public Source(
        int marker,
        String documentId,
        String chunkId,
        String title,
        @Nullable String url,
        List<String> headings,
        @Nullable Integer page) {
      this(marker, documentId, chunkId, title, url, headings, page, List.of(chunkId), null);
    }
  }

  private final List<ContextPassage> passages = new ArrayList<>();
  private final Map<String, Integer> markers = new HashMap<>();
  private final Map<String, Integer> paragraphs = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private int tokensLeft;

  public NumberedContext(SearchResult result, int maxTokens) {
    this("", List.of(), result, maxTokens);
  }

  /**
   * Starts the context with {@code opening}, whose markers refer to {@code cited}, and fills the
   * rest of the budget with the result's passages.
   */
  NumberedContext(String opening, List<ContextPassage> cited, SearchResult result, int maxTokens) {
    text.append(opening);
    passages.addAll(cited);
    tokensLeft = Math.max(0, maxTokens - Tokens.count(opening));
    for (ContextPassage passage : new PassageSelection(result, tokensLeft).passages()) {
      if (!addPassage(passage)) {
        break;
      }
    }
    addFacts(result.facts());
  }

  private boolean addPassage(ContextPassage passage) {
    int marker = passages.size() + 1;
    String block = block(marker, passage, withoutRepeats(passage.text(), marker));
    boolean whole = append(block);
    if (!whole && !passages.isEmpty()) {
      return false;
    }
    if (!whole) {
      text.append(Tokens.head(block, tokensLeft));
      tokensLeft = 0;
    }
    passages.add(passage);
    passage.chunks().forEach(chunk -> markers.put(chunk.chunkId(), marker));
    return whole;
  }

  /** A paragraph that an earlier passage has word for word becomes a reference to that. */
  private String withoutRepeats(String passage, int marker) {
    if (passage.contains("```")) {
      return passage;
    }
    List<String> kept = new ArrayList<>();
    for (String paragraph : passage.split("\n\n", -1)) {
      Integer first =
          paragraph.length() < LEAST_REPEAT_CHARS
              ? null
              : paragraphs.putIfAbsent(paragraph, marker);
      kept.add(first == null ? paragraph : "(A paragraph repeats one in [" + first + "].)");
    }
    return String.join("\n\n", kept);
  }

  /** Which earlier passage led to this one, if any. */
  private String linkTo(Hit hit, int marker) {
    if (hit.via().isEmpty()) {
      return "";
    }
    Hit.Step last = hit.via().get(hit.via().size() - 1);
    Integer from = markers.get(last.fromChunkId());
    return from == null || from == marker
        ? ""
        : " (linked to [" + from + "] through \"" + Texts.oneLine(last.entity()) + "\")";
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
            .distinct()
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
    for (ContextPassage passage : passages) {
      sources.add(sourceOf(sources.size() + 1, passage.best(), passage.chunks()));
    }
    return sources;
  }

  /**
   * The sources when the quoted chunks are numbered first, in their order, and the others after.
   */
  List<Source> sourcesStartingWith(List<Hit> quoted) {
    Set<Hit> chunks = new LinkedHashSet<>(quoted);
    passages.forEach(passage -> chunks.addAll(passage.chunks()));
    List<Source> sources = new ArrayList<>();
    for (Hit hit : chunks) {
      sources.add(sourceOf(sources.size() + 1, hit, List.of(hit)));
    }
    return sources;
  }

  private static Source sourceOf(int marker, Hit best, List<Hit> chunks) {
    return new Source(
        marker,
        best.documentId(),
        best.chunkId(),
        best.title(),
        best.url(),
        best.headings(),
        best.page(),
        chunks.stream().map(Hit::chunkId).toList(),
        best.location());
  }

  /** A passage's marker, unless it did not fit. */
  Optional<Integer> markerOf(String chunkId) {
    return Optional.ofNullable(markers.get(chunkId));
  }

  Collection<Integer> markers() {
    return IntStream.rangeClosed(1, passages.size()).boxed().toList();
  }

  /** One passage with its heading, to be read without the others. */
  String block(int marker) {
    ContextPassage passage = passages.get(marker - 1);
    return block(marker, passage, passage.text());
  }

  private String block(int marker, ContextPassage passage, String body) {
    String heading = passage.heading() + linkTo(passage.best(), marker);
    return "[" + marker + "] " + heading + "\n" + body + "\n\n";
  }

  /** The passage of marker n is at index n - 1. */
  List<ContextPassage> passages() {
    return passages;
  }
}
