package dev.hopline.http;

import dev.hopline.answer.Answer;
import dev.hopline.answer.AnswerListener;
import dev.hopline.answer.Answerer;
import dev.hopline.answer.Inquiry;
import dev.hopline.answer.NumberedContext;
import dev.hopline.core.Internal;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import dev.hopline.http.transport.EventStream;
import dev.hopline.model.Cancellation;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchResult;
import dev.hopline.search.Searcher;
import dev.hopline.store.TenantStore;
import java.util.function.Function;

/**
 * The search and answer service behind the REST, OpenAI and MCP routes. It charges a request's
 * model calls to its tenant, whether or not the request succeeds, and records the time of each
 * stage.
 */
@Internal
public final class Retrieval implements AutoCloseable {
  private final UsageRecorder recorder = new UsageRecorder();
  private final Searcher searcher;
  private final Answerer answerer;
  private final Metrics metrics;
  private final Usage noUsage;
  private final boolean reranksByDefault;

  public Retrieval(Searcher searcher, Answerer answerer, Metrics metrics) {
    this(searcher, answerer, metrics, false, Usage.NONE);
  }

  /**
   * {@code noUsage} is the zero usage that each count starts from. It has a cost of 0 if prices are
   * configured, so that replies then always have a cost field.
   */
  public Retrieval(
      Searcher searcher,
      Answerer answerer,
      Metrics metrics,
      boolean reranksByDefault,
      Usage noUsage) {
    this.noUsage = noUsage;
    this.searcher = searcher;
    this.answerer = answerer;
    this.metrics = metrics;
    this.reranksByDefault = reranksByDefault;
  }

  /** The tenant's total usage, after a brief wait for this node's pending usage writes. */
  public Usage usageOf(TenantStore tenant) {
    return recorder.usageOf(tenant).plus(noUsage);
  }

  /** Whether a request without a {@code rerank} field is reranked. */
  boolean reranksByDefault() {
    return reranksByDefault;
  }

  SearchResult search(TenantStore tenant, SearchRequest request) {
    return metered(tenant, usage -> searcher.search(tenant, request, usage));
  }

  NumberedContext context(
      TenantStore tenant, SearchRequest request, SearchResult found, int maxTokens) {
    return answerer.context(tenant, request, found, maxTokens);
  }

  Answer answer(TenantStore tenant, Inquiry inquiry) {
    return answer(tenant, inquiry, inquiry.search().query());
  }

  /** {@code message} is the chat message that the query was taken from. */
  Answer answer(TenantStore tenant, Inquiry inquiry, String message) {
    return metered(
        tenant,
        usage -> answerer.answer(tenant, inquiry, message, usage, new Cancellation(), null));
  }

  Answer stream(TenantStore tenant, Inquiry inquiry, EventStream events, AnswerListener listener) {
    return stream(tenant, inquiry, inquiry.search().query(), events, listener);
  }

  Answer stream(
      TenantStore tenant,
      Inquiry inquiry,
      String message,
      EventStream events,
      AnswerListener listener) {
    return metered(
        tenant,
        usage -> answerer.answer(tenant, inquiry, message, usage, events.cancellation(), listener));
  }

  <T> T metered(TenantStore tenant, Function<UsageMeter, T> work) {
    UsageMeter usage = tenant.newMeter();
    usage.add(noUsage);
    try {
      return work.apply(usage);
    } finally {
      usage.stageNanos().forEach(metrics::recordStage);
      recorder.add(tenant, usage.total());
    }
  }

  @Override
  public void close() {
    recorder.close();
  }
}
