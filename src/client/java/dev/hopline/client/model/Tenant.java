package dev.hopline.client.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One customer's counts, settings and usage.
 *
 * @param blockedBy why its paid model calls have stopped, if they have
 * @param embedderChange present while the tenant has another embedder than the server
 * @param vectorIndex present with Pinecone
 * @param catchUp present after an upgrade, while stored documents are read again
 */
public record Tenant(
    String id,
    long documents,
    long chunks,
    long entities,
    long facts,
    Settings settings,
    Usage usage,
    long tokensThisMonth,
    @Nullable String blockedBy,
    @Nullable Embedder embedder,
    @Nullable EmbedderChange embedderChange,
    @Nullable VectorIndex vectorIndex,
    @Nullable CatchUp catchUp) {

  /** A tenant's settings. A null one has the server's default. */
  public record Settings(
      boolean extraction,
      List<String> entityTypes,
      @Nullable Double minConfidence,
      @Nullable Double minAnswerConfidence,
      boolean twoPass,
      boolean entityResolution,
      String cleaner,
      @Nullable Integer requestsPerSecond,
      @Nullable Long queuedBytes,
      @Nullable Long monthlyTokens) {}

  /** The model that made the tenant's vectors. */
  public record Embedder(String name, int dimension) {}

  /** A change of embedder. Without a job, it waits for a reindex. */
  public record EmbedderChange(String to, @Nullable String job, long embeddedChunks) {}

  /** The tenant's namespace in Pinecone, and how many changes it lacks. */
  public record VectorIndex(String namespace, long lag, @Nullable String error) {}

  /** How many documents have been read again. */
  public record CatchUp(long done, long total) {}
}
