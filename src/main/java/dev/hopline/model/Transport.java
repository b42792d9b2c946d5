package dev.hopline.model;

import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEvent;
import dev.langchain4j.http.client.sse.ServerSentEventContext;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import java.time.Duration;
import java.util.function.UnaryOperator;
import okhttp3.Request;
import okhttp3.Response;

/**
 * The HTTP transport for one attempt of a LangChain4j client. The stock transport hides {@code
 * Retry-After}, stops its timeout when the headers arrive, and cannot be cancelled while it waits.
 * This one also streams in the calling thread.
 */
final class Transport implements HttpClient, HttpClientBuilder {
  private final ModelServer server;
  private final Duration timeout;
  private final Cancellation cancellation;
  private final UnaryOperator<String> checkReply;

  /** {@code checkReply} sees a plain reply, or the data of each event, before LangChain4j does. */
  Transport(
      ModelServer server,
      Duration timeout,
      Cancellation cancellation,
      UnaryOperator<String> checkReply) {
    this.server = server;
    this.timeout = timeout;
    this.cancellation = cancellation;
    this.checkReply = checkReply;
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    return post(
        request, reply -> head(reply).body(checkReply.apply(reply.body().string())).build());
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    post(
        request,
        reply -> {
          listener.onOpen(head(reply).build());
          parser.parse(reply.body().byteStream(), checking(listener));
          listener.onClose();
          return reply.code();
        });
  }

  private ServerSentEventListener checking(ServerSentEventListener listener) {
    return new ServerSentEventListener() {
      @Override
      public void onEvent(ServerSentEvent event, ServerSentEventContext context) {
        listener.onEvent(
            new ServerSentEvent(event.event(), checkReply.apply(event.data())), context);
      }

      @Override
      public void onError(Throwable error) {
        listener.onError(error);
      }
    };
  }

  private <T> T post(HttpRequest request, ModelServer.ReplyReader<T> reader) {
    Request.Builder builder = server.request(request.url());
    request.headers().forEach((name, values) -> builder.header(name, String.join(", ", values)));
    return server.post(builder, request.body(), timeout, cancellation, reader);
  }

  private static SuccessfulHttpResponse.Builder head(Response reply) {
    return SuccessfulHttpResponse.builder()
        .statusCode(reply.code())
        .headers(reply.headers().toMultimap());
  }

  @Override
  public Duration connectTimeout() {
    return timeout;
  }

  @Override
  public HttpClientBuilder connectTimeout(Duration ignored) {
    return this;
  }

  @Override
  public Duration readTimeout() {
    return timeout;
  }

  @Override
  public HttpClientBuilder readTimeout(Duration ignored) {
    return this;
  }

  @Override
  public HttpClient build() {
    return this;
  }
}
