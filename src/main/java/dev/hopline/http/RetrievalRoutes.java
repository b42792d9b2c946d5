package dev.hopline.http;

import dev.hopline.answer.AnswerListener;
import dev.hopline.answer.Inquiry;
import dev.hopline.answer.NumberedContext;
import dev.hopline.core.Internal;
import dev.hopline.core.SourcedFact;
import dev.hopline.http.Route.Access;
import dev.hopline.http.body.RetrievalBody;
import dev.hopline.http.limit.Workload;
import dev.hopline.http.transport.EventStream;
import dev.hopline.http.transport.Problems;
import dev.hopline.search.Hit;
import dev.hopline.search.SearchRequest;
import dev.hopline.search.SearchResult;
import java.util.List;

/** Search, context and answers. */
@Internal
public final class RetrievalRoutes {
  private record SearchReply(
      List<Hit> hits, List<SourcedFact> facts, double tookMs, List<String> warnings) {}

  private record ContextReply(
      String context, List<NumberedContext.Source> sources, List<String> warnings) {}

  private record Token(String text) {}

  private final Retrieval retrieval;

  public RetrievalRoutes(Retrieval retrieval) {
    this.retrieval = retrieval;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(Route.TENANT + "/search", Access.READ, this::search)
            .narrowing()
            .scheduledAs(Workload.SEARCH),
        Route.post(Route.TENANT + "/context", Access.READ, this::context)
            .narrowing()
            .scheduledAs(Workload.SEARCH),
        Route.post(Route.TENANT + "/query", Access.READ, this::query)
            .narrowing()
            .scheduledAs(Workload.ANSWER));
  }

  private void search(Call call) {
    SearchRequest request = call.body(RetrievalBody.class).forSearch(retrieval.reranksByDefault());
    long start = System.nanoTime();
    SearchResult found = retrieval.search(call.tenant(), request);
    double millis = Math.round((System.nanoTime() - start) / 1e4) / 100.0;
    call.reply(new SearchReply(found.hits(), found.facts(), millis, found.warnings()));
  }

  private void context(Call call) {
    RetrievalBody body = call.body(RetrievalBody.class);
    int tokens = body.contextTokens();
    SearchRequest request = body.forContext(retrieval.reranksByDefault());
    SearchResult found = retrieval.search(call.tenant(), request.includingNeighbours());
    NumberedContext context = retrieval.context(call.tenant(), request, found, tokens);
    call.reply(new ContextReply(context.text(), context.sources(), found.warnings()));
  }

  private void query(Call call) {
    RetrievalBody body = call.body(RetrievalBody.class);
    Inquiry inquiry = body.forQuery(retrieval.reranksByDefault());
    if (!Boolean.TRUE.equals(body.stream())) {
      call.reply(retrieval.answer(call.tenant(), inquiry));
      return;
    }
    EventStream.serve(
        call.context(),
        events -> {
          AnswerListener listener =
              new AnswerListener(
                  sources -> events.send("sources", sources),
                  text -> events.send("token", new Token(text)));
          events.send("done", retrieval.stream(call.tenant(), inquiry, events, listener));
        },
        (events, failure) -> events.send("error", Problems.body(call.context(), failure)));
  }
}
