package dev.hopline.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hopline.answer.Answer;
import dev.hopline.answer.AnswerListener;
import dev.hopline.answer.Inquiry;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.TenantId;
import dev.hopline.http.Route.Access;
import dev.hopline.http.json.ApiJson;
import dev.hopline.http.limit.Workload;
import dev.hopline.http.openai.OpenAiReplies;
import dev.hopline.http.openai.OpenAiRequest;
import dev.hopline.http.openai.ResponseEvents;
import dev.hopline.http.openai.ResponseObjects;
import dev.hopline.http.openai.ResponsesRequest;
import dev.hopline.http.transport.EventStream;
import dev.hopline.http.transport.OpenAiErrors;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import java.util.List;

/** OpenAI's Chat Completions and Responses APIs, in which a model is a tenant. */
@Internal
public final class OpenAiRoutes {
  private static final String COMPLETIONS = "/v1/chat/completions";
  private static final String RESPONSES = "/v1/responses";
  private static final String MODELS = "/v1/models";
  private static final int MAX_MODELS = 10_000;

  private record Model(
      String id, String object, long created, @JsonProperty("owned_by") String ownedBy) {
    static Model of(TenantId tenant) {
      return new Model(tenant.value(), "model", 0, "hopline");
    }
  }

  private record Models(String object, List<Model> data) {}

  private final Gate gate;
  private final Store store;
  private final Retrieval retrieval;

  public OpenAiRoutes(Gate gate, Store store, Retrieval retrieval) {
    this.gate = gate;
    this.store = store;
    this.retrieval = retrieval;
  }

  public List<Route> routes() {
    return List.of(
        Route.post(COMPLETIONS, Access.ANY_KEY, this::complete).narrowing(),
        Route.post(RESPONSES, Access.ANY_KEY, this::respond).narrowing(),
        Route.get(MODELS, Access.ANY_KEY, this::list).narrowing(),
        Route.get(
                MODELS + "/{model}",
                Access.ANY_KEY,
                call -> call.reply(Model.of(enter(call, call.path("model")).tenant().id())))
            .narrowing());
  }

  private TenantStore enter(Call call, String model) {
    Caller caller = gate.authenticate(call.context());
    if (caller.grant().isEmpty() && !TenantId.isValid(model)) {
      throw HoplineException.notFound("model must be a tenant's id. See GET /v1/models.");
    }
    return gate.enter(caller, model);
  }

  private void list(Call call) {
    List<TenantId> tenants =
        gate.authenticate(call.context())
            .grant()
            .map(grant -> List.of(grant.tenant()))
            .orElseGet(() -> store.list(null, MAX_MODELS).map(one -> one.tenant().id()).items());
    call.reply(new Models("list", tenants.stream().map(Model::of).toList()));
  }

  private void complete(Call call) {
    OpenAiRequest request = call.body(OpenAiRequest.class);
    String model = ApiJson.required("model", request.model());
    TenantStore tenant = enter(call, model);
    call.schedule(Workload.ANSWER, tenant, () -> complete(call, request, tenant));
  }

  private void complete(Call call, OpenAiRequest request, TenantStore tenant) {
    String model = tenant.tenant().id().value();
    OpenAiRequest.Question question = request.toQuestion("messages", retrieval.reranksByDefault());
    Inquiry inquiry = question.inquiry();
    OpenAiReplies replies = new OpenAiReplies(model, inquiry);
    if (!Boolean.TRUE.equals(request.stream())) {
      call.reply(replies.completion(retrieval.answer(tenant, inquiry, question.message())));
      return;
    }
    EventStream.serve(
        call.context(),
        events -> {
          AnswerListener listener =
              new AnswerListener(
                  sources -> events.send(replies.firstChunk()),
                  text -> events.send(replies.chunk(text)));
          Answer answer = retrieval.stream(tenant, inquiry, question.message(), events, listener);
          events.send(replies.chunk(OpenAiReplies.sourceList(answer)));
          events.send(replies.lastChunk(answer));
          if (request.wantsStreamedUsage()) {
            events.send(replies.usageChunk(answer));
          }
          events.sendText("[DONE]");
        },
        (events, failure) -> events.send(OpenAiErrors.bodyOf(failure)));
  }

  private void respond(Call call) {
    ResponsesRequest request = call.body(ResponsesRequest.class);
    TenantStore tenant = enter(call, ApiJson.required("model", request.model()));
    OpenAiRequest.Question question =
        request.asChat().toQuestion("input", retrieval.reranksByDefault());
    ResponseObjects objects = new ResponseObjects(request, question.inquiry());
    call.schedule(
        Workload.ANSWER,
        tenant,
        Boolean.TRUE.equals(request.stream())
            ? () -> streamResponse(call, tenant, question, new ResponseEvents(objects))
            : () ->
                call.reply(
                    objects.finished(
                        retrieval.answer(tenant, question.inquiry(), question.message()))));
  }

  private void streamResponse(
      Call call, TenantStore tenant, OpenAiRequest.Question question, ResponseEvents events) {
    EventStream.serve(
        call.context(),
        stream -> {
          AnswerListener listener =
              new AnswerListener(
                  sources -> events.start(stream), text -> events.text(stream, text));
          events.finish(
              stream,
              retrieval.stream(tenant, question.inquiry(), question.message(), stream, listener));
        },
        events::fail);
  }
}
