package dev.hopline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ScopeOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The question and the options that {@code search} and {@code ask} share. */
final class QueryOptions {
  @Parameters(arity = "1..*", paramLabel = "QUESTION", description = "What to look for.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = {"-k", "--top-k"},
      description = "How many passages to retrieve (default 8).")
  private @Nullable Integer topK;

  @Option(names = "--mode", description = "graph (default), hybrid, vector or keyword.")
  private @Nullable String mode;

  @Option(names = "--hops", description = "Most links to follow, 0 to 3 (default 2).")
  private @Nullable Integer hops;

  @Mixin private ScopeOptions scope;

  @Option(names = "--min-score", description = "Leave out hits below this score, 0 to 1.")
  private @Nullable Double minScore;

  @Option(
      names = "--rerank",
      negatable = true,
      description = "Whether the server's reranker chooses the passages.")
  private @Nullable Boolean rerank;

  @Option(names = "--explain", description = "Show what each signal gave a hit's score.")
  private @Nullable Boolean explain;

  ObjectNode body() {
    ObjectNode body = scope.body().put("query", String.join(" ", words));
    body.put("topK", topK).put("mode", mode).put("hops", hops);
    body.put("minScore", minScore).put("rerank", rerank);
    if (explain != null) {
      body.put("explain", explain);
    }
    return body;
  }
}
