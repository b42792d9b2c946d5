package dev.hopline.http;

import dev.hopline.answer.Answer;
import dev.hopline.answer.AnswerListener;
import dev.hopline.answer.Answerer;
import dev.hopline.answer.Inquiry;
import dev.hopline.answer.NumberedContext;
import dev.hopline.core.SourcedFact;
import dev.hopline.http.Route.Access;
import dev.hopline.model.Cancellation;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchResult;
import dev.hopline.search.Searcher;
import dev.hopline.store.TenantStore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Search, context and answers. */
public final class RetrievalRoutes {
  private record SearchReply(
      List<Hit> hits, List<SourcedFact> facts, double tookMs, List<String> warnings) {}

  private record ContextReply(
      String context, List<NumberedContext.Source> sources, List<String> warnings) {}

  private record Token(String text) {}

  private final Searcher searcher;
  private final Answerer answerer;

  public RetrievalRoutes(Searcher searcher, Answerer answerer) {
    this.searcher = searcher;
    this.answerer = answerer;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(Route.TENANT + "/search", Access.READ, this::search),
        Route.post(Route.TENANT + "/context", Access.READ, this::context),
        Route.post(Route.TENANT + "/query", Access.READ, this::query));
  }

  private void search(Call call) {
    SearchRequest request = call.body(RetrievalBody.class).forSearch();
    long start = System.nanoTime();
    SearchResult found = find(call.tenant(), request);
    double millis = Math.round((System.nanoTime() - start) / 1e4) / 100.0;
    call.reply(new SearchReply(found.hits(), found.facts(), millis, found.warnings()));
  }

  private void context(Call call) {
    RetrievalBody body = call.body(RetrievalBody.class);
    int tokens = body.contextTokens();
    SearchResult found = find(call.tenant(), body.forContext());
    NumberedContext context = new NumberedContext(found, tokens);
    call.reply(new ContextReply(context.text(), context.sources(), found.warnings()));
  }

  private SearchResult find(TenantStore tenant, SearchRequest request) {
    return Metering.charge(tenant, usage -> searcher.search(tenant, request, usage));
  }

  private void query(Call call) {
    RetrievalBody body = call.body(RetrievalBody.class);
    Inquiry inquiry = body.forQuery();
    if (!Boolean.TRUE.equals(body.stream())) {
      call.reply(answer(call.tenant(), inquiry, new Cancellation(), null));
      return;
    }
    try (EventStream events = new EventStream(call.context())) {
      AnswerListener listener =
          new AnswerListener(
              sources -> events.send("sources", sources),
              text -> events.send("token", new Token(text)));
      try {
        events.send("done", answer(call.tenant(), inquiry, events.cancellation(), listener));
      } catch (RuntimeException e) {
        if (!events.hasBegun()) {
          throw e;
        }
        events.send("error", Problems.body(call.context(), Problems.explain(call.context(), e)));
      }
    }
  }

  private Answer answer(
      TenantStore tenant,
      Inquiry inquiry,
      Cancellation cancellation,
      @Nullable AnswerListener listener) {
    return Metering.charge(
        tenant, usage -> answerer.answer(tenant, inquiry, usage, cancellation, listener));
  }
}
