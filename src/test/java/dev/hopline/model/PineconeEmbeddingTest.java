package dev.hopline.model;

import static dev.hopline.testing.Client.doc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.FakePinecone;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PineconeEmbeddingTest extends EmbedderContract {
  private static final String MODEL = "pinecone:multilingual-e5-large";

  private final FakePinecone pinecone = new FakePinecone(64);

  @Override
  Embedder create() {
    Endpoint endpoint = new Endpoint(pinecone.controllerUrl(), FakePinecone.KEY, MODEL);
    return new RemoteEmbedder(
        new RemoteEmbedder.Options(endpoint, null, 128, 2, Duration.ofSeconds(10)),
        new ServiceHealth("embedding model"));
  }

  @AfterEach
  void stop() {
    pinecone.close();
  }

  @Test
  void passagesGoInBatchesOf96AndAQuestionAsAQuery() {
    embed(IntStream.range(0, 100).mapToObj(i -> "text " + i).toList());
    embedder.embedQuery("Why?", usage);

    assertThat(pinecone.embedRequests)
        .map(
            request ->
                request.at("/parameters/input_type").asText() + " " + request.path("inputs").size())
        .containsExactlyInAnyOrder("passage 96", "passage 4", "query 1");
    assertThat(usage.total().embeddingTokens()).isEqualTo(1_010);
  }

  @Test
  void aPineconeKeyIsEnoughAndTheTenantKeepsItsModelWhenTheServerChanges(@TempDir Path data) {
    Map<String, String> settings = pinecone.settings("HOPLINE_EMBEDDING_MODEL", MODEL);
    settings.remove("PINECONE_HOST");
    try (TestServer server = new TestServer(data, settings)) {
      server.admin().ingest(doc("a", "Herons fish."), doc("b", "Tides turn."));
    }
    settings.remove("HOPLINE_EMBEDDING_MODEL");
    try (TestServer server = new TestServer(data, settings)) {
      assertThat(server.admin().found("tides", "mode", "vector")).startsWith("b");
    }
  }
}
