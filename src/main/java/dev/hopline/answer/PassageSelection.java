package dev.hopline.answer;

import dev.hopline.model.Tokens;
import dev.hopline.search.Hit;
import dev.hopline.search.Neighbours;
import dev.hopline.search.SearchResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses the chunks that fit the context's token budget, and joins adjacent ones into passages.
 * Hits come first, each after the chunks that led to it. Any budget left goes to the next chunk of
 * each top hit whose relevant text seems to continue there.
 */
final class PassageSelection {
  /** The tokens allowed for a passage's marker and for the note on which passage led to it. */
  private static final int TOKENS_A_HEADING = 4;

  private static final int HITS_CONTINUED = 4;
  private static final double LEAST_MATCH_AT_END = 0.35;

  private final QuestionTerms terms;
  private final Neighbours neighbours;
  private final Map<String, Hit> chosen = new LinkedHashMap<>();
  private final Map<String, String> next = new HashMap<>();
  private final Map<String, String> previous = new HashMap<>();
  private int tokensLeft;

  PassageSelection(SearchResult result, int maxTokens) {
    this.neighbours = result.neighbours();
    this.terms = new QuestionTerms(result.query());
    this.tokensLeft = maxTokens;
    for (Hit hit : withBridges(result)) {
      if (!choose(hit)) {
        break;
      }
    }
    List<Hit> hits = List.copyOf(chosen.values());
    for (Hit hit : hits) {
      neighbours.after(hit).ifPresent(after -> link(hit, after));
      neighbours.before(hit).ifPresent(before -> link(before, hit));
    }
    for (int rank = 0; rank < Math.min(HITS_CONTINUED, hits.size()); rank++) {
      if (breaksOff(hits.get(rank), rank == 0)) {
        neighbours.after(hits.get(rank)).ifPresent(this::choose);
      }
    }
  }

  /**
   * Whether the answer may continue in the next chunk: the hit's last excerpt is its best match, or
   * it is the best hit and ends in a colon or a question.
   */
  private boolean breaksOff(Hit hit, boolean isBest) {
    List<Excerpt> excerpts = ExcerptSplitter.split(hit);
    Excerpt last = excerpts.get(excerpts.size() - 1);
    double best = excerpts.stream().mapToDouble(this::match).max().orElseThrow();
    return match(last) >= Math.max(best, LEAST_MATCH_AT_END)
        || (isBest && (last.announces() || last.isQuestion()));
  }

  private double match(Excerpt excerpt) {
    return terms.share(terms.in(excerpt.text()), terms.asked());
  }

  private static List<Hit> withBridges(SearchResult result) {
    Map<String, Hit> byId = new HashMap<>();
    Stream.concat(result.hits().stream(), result.bridges().stream())
        .forEach(hit -> byId.put(hit.chunkId(), hit));
    List<Hit> wanted = new ArrayList<>();
    for (Hit hit : result.hits()) {
      hit.via().stream()
          .map(step -> byId.get(step.fromChunkId()))
          .filter(Objects::nonNull)
          .forEach(wanted::add);
      wanted.add(hit);
    }
    return wanted;
  }

  /**
   * Adds the chunk if it fits, and says whether it did. The first is always added, and may be
   * truncated later.
   */
  private boolean choose(Hit chunk) {
    if (chosen.containsKey(chunk.chunkId())) {
      return true;
    }
    ContextPassage alone = new ContextPassage(chunk, List.of(chunk));
    int tokens = TOKENS_A_HEADING + Tokens.count(alone.heading() + "\n" + chunk.text());
    if (tokens > tokensLeft && !chosen.isEmpty()) {
      return false;
    }
    tokensLeft -= tokens;
    chosen.put(chunk.chunkId(), chunk);
    return true;
  }

  private void link(Hit first, Hit second) {
    next.put(first.chunkId(), second.chunkId());
    previous.put(second.chunkId(), first.chunkId());
  }

  /** In the order of their best chunks. */
  List<ContextPassage> passages() {
    List<ContextPassage> passages = new ArrayList<>();
    Set<Hit> placed = new HashSet<>();
    for (Hit best : chosen.values()) {
      if (!placed.contains(best)) {
        List<Hit> chunks = runAround(best);
        placed.addAll(chunks);
        passages.add(new ContextPassage(best, chunks));
      }
    }
    return passages;
  }

  private List<Hit> runAround(Hit middle) {
    Deque<Hit> run = new ArrayDeque<>(List.of(middle));
    Hit before = chosen.get(previous.get(middle.chunkId()));
    while (before != null) {
      run.addFirst(before);
      before = chosen.get(previous.get(before.chunkId()));
    }
    Hit after = chosen.get(next.get(middle.chunkId()));
    while (after != null) {
      run.addLast(after);
      after = chosen.get(next.get(after.chunkId()));
    }
    return List.copyOf(run);
  }
}
