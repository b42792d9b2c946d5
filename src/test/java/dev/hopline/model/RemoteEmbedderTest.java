package dev.hopline.model;

import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.core.Threads;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoteEmbedderTest extends EmbedderContract {
  private final FakeOpenAi model = new FakeOpenAi();

  @Override
  Embedder create() {
    return create(FakeOpenAi.KEY, 16, Duration.ofSeconds(30));
  }

  private Embedder create(String key, int batch, Duration deadline) {
    return new RemoteEmbedder(
        new RemoteEmbedder.Options(new Endpoint(model.url(), key, "m"), null, batch, 2, deadline),
        new ServiceHealth("embedding model"));
  }

  @AfterEach
  void stop() {
    model.close();
  }

  @Test
  void batchesAreBoundedByTokensToo() {
    embedder.close();
    embedder = create(FakeOpenAi.KEY, 2_048, Duration.ofSeconds(30));
    embed(Collections.nCopies(200, "word ".repeat(200)));
    assertThat(model.embeddingRequests).hasSize(2);
  }

  @Test
  void noMoreCallsRunAtOnceThanAllowed() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    model.embed =
        request -> {
          most.accumulateAndGet(running.incrementAndGet(), Math::max);
          Threads.sleep(Duration.ofMillis(30));
          running.decrementAndGet();
          return model.embeddings(request);
        };
    embed(Collections.nCopies(128, "text"));
    assertThat(most.get()).isBetween(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{"index": 0, "embedding": [1]}]                                    | 1 vectors for 2 texts
          [{"index": 0, "embedding": [1]}, {"index": 0, "embedding": [1]}]    | indexes
          [{"index": 0, "embedding": [1]}, {"index": 1, "embedding": [1, 2]}] | 2 dimensions
          [{"index": 0, "embedding": [1]}, {"index": 1, "embedding": [0]}]    | all zero
          """)
  void aWrongReplyIsRefused(String data, String cause) {
    model.embed = request -> FakeOpenAi.jsonReply(json("data", Client.parse(data)));
    assertThatThrownBy(() -> embed(List.of("a", "b"))).hasMessageContaining(cause);
  }

  @Test
  void retryAfterIsWaitedOut() {
    Instant open = Instant.now().plusMillis(1_900);
    model.embed =
        request ->
            Instant.now().isBefore(open)
                ? FakeOpenAi.error(429, "slow down").setHeader("Retry-After", "2")
                : model.embeddings(request);
    assertThat(embed(List.of("a"))[0]).isNotEmpty();
    assertThat(model.embeddingRequests).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void aWaitBeyondTheDeadlineIsNotBegun() {
    model.embed = request -> FakeOpenAi.error(429, "tomorrow").setHeader("Retry-After", "86400");
    assertThatThrownBy(() -> embed(List.of("a"))).hasMessageContaining("429");
    assertThat(model.embeddingRequests).hasSize(1);
  }

  @Test
  void theDeadlineAlsoCoversABodyThatTrickles() {
    embedder.close();
    embedder = create(FakeOpenAi.KEY, 16, Duration.ofMillis(400));
    model.embed = request -> model.embeddings(request).throttleBody(1, 50, TimeUnit.MILLISECONDS);
    assertThatThrownBy(() -> embed(List.of("a"))).hasMessageContaining("in time");
  }

  @Test
  void aBadKeyIsNotRetriedOrRepeated() {
    embedder.close();
    embedder = create("sk-wrong", 16, Duration.ofSeconds(30));
    assertThatThrownBy(() -> embed(List.of("a")))
        .isInstanceOfSatisfying(
            UpstreamException.class,
            failure -> assertThat(failure.kind()).isEqualTo(UpstreamException.Kind.LASTING))
        .hasMessageContaining("API key")
        .hasMessageNotContaining("sk-wrong");
  }

  @Test
  void throttlingUsesUpNoAttempts() {
    model.embed =
        request ->
            model.embeddingRequests.size() <= 5
                ? FakeOpenAi.error(429, "slow down").setHeader("Retry-After", "0")
                : model.embeddings(request);
    assertThat(embed(List.of("a"))[0]).isNotEmpty();
  }

  @Test
  void aModelThatTheProjectMayNotUseIsNotBlamedOnTheKey() {
    model.embed = request -> FakeOpenAi.error(403, "Project p does not have access to model m");
    assertThatThrownBy(() -> embed(List.of("a"))).hasMessageContaining("does not have access");
    assertThat(model.embeddingRequests).hasSize(1);
  }
}
