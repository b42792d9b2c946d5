package dev.hopline.model;

import dev.hopline.core.Internal;
import dev.hopline.core.UsageMeter;
import java.time.Duration;
import java.util.List;

/**
 * Scores passages against a question, at a service or in this process. Safe to share between
 * threads.
 */
@Internal
public final class Reranker implements AutoCloseable {
  /** The two kinds of service differ only in the names of a few fields and headers. */
  public enum Protocol {
    COHERE("results", "relevance_score"),
    PINECONE("data", "score");

    final String listField;
    final String scoreField;

    Protocol(String listField, String scoreField) {
      this.listField = listField;
      this.scoreField = scoreField;
    }
  }

  private final PassageScorer scorer;

  /** The endpoint's URL is the whole address of the rerank route. */
  public Reranker(Endpoint endpoint, Protocol protocol, Duration deadline, ServiceHealth health) {
    this(new RerankService(endpoint, protocol, deadline, health));
  }

  public Reranker(PassageScorer scorer) {
    this.scorer = scorer;
  }

  /** A score from 0 to 1 for each passage, in the order given. */
  public List<Double> score(String query, List<String> passages) {
    return scorer.score(query, passages);
  }

  /** Like the other form, but a service is not called once the meter's budget is spent. */
  public List<Double> score(String query, List<String> passages, UsageMeter usage) {
    if (scorer instanceof RerankService) {
      UpstreamException.requireBudget(usage);
    }
    return score(query, passages);
  }

  @Override
  public void close() {
    scorer.close();
  }
}
