package dev.hopline.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.hopline.model.EmbeddingProtocol.InputType;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.openai.OpenAiEmbeddingModel;
import dev.langchain4j.model.output.Response;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** OpenAI's {@code /embeddings} route. */
record OpenAiEmbedding(ModelServer server, RemoteEmbedder.Options options)
    implements EmbeddingProtocol {
  private static final int LARGEST_BATCH = 2_048;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @Override
  public int largestBatch() {
    return LARGEST_BATCH;
  }

  @Override
  public Reply embed(List<String> texts, InputType type, Duration timeout) {
    Response<List<Embedding>> reply = request(texts, timeout);
    return new Reply(
        reply.content().stream().map(Embedding::vector).toList(),
        reply.tokenUsage() == null ? null : reply.tokenUsage().inputTokenCount());
  }

  private Response<List<Embedding>> request(List<String> texts, Duration timeout) {
    Endpoint endpoint = options.endpoint();
    Transport transport =
        new Transport(server, timeout, new Cancellation(), body -> inOrder(body, texts.size()));
    try {
      return OpenAiEmbeddingModel.builder()
          .httpClientBuilder(transport)
          .baseUrl(endpoint.baseUrl())
          .apiKey(endpoint.apiKey())
          .modelName(endpoint.model())
          .dimensions(options.dimensions())
          .maxRetries(0)
          .build()
          .embedAll(texts.stream().map(TextSegment::from).toList());
    } catch (RuntimeException e) {
      throw server.translate(e);
    }
  }

  /**
   * Sorts the vectors by their index and checks their number, neither of which LangChain4j does.
   */
  private String inOrder(String body, int expected) {
    JsonNode reply;
    try {
      reply = MAPPER.readTree(body);
    } catch (JsonProcessingException e) {
      throw server.unusable("a reply that is not JSON.");
    }
    if (!(reply.path("data") instanceof ArrayNode data) || data.size() != expected) {
      throw server.unusable(reply.path("data").size() + " vectors for " + expected + " texts.");
    }
    JsonNode[] ordered = new JsonNode[expected];
    for (int position = 0; position < expected; position++) {
      int index = data.get(position).path("index").asInt(position);
      if (index < 0 || index >= expected || ordered[index] != null) {
        throw server.unusable("vectors whose indexes do not match the texts.");
      }
      ordered[index] = data.get(position);
    }
    data.removeAll().addAll(Arrays.asList(ordered));
    return reply.toString();
  }
}
