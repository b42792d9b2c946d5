package dev.hopline.model;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.model.EmbeddingProtocol.InputType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import okhttp3.Request;

/** The {@code /embed} route of Pinecone's hosted models. */
record PineconeEmbedding(ModelServer server, RemoteEmbedder.Options options)
    implements EmbeddingProtocol {
  private static final int LARGEST_BATCH = 96;
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @Override
  public int largestBatch() {
    return LARGEST_BATCH;
  }

  @Override
  public Reply embed(List<String> texts, InputType type, Duration timeout) {
    Endpoint endpoint = options.endpoint();
    ObjectNode body =
        MAPPER.createObjectNode().put("model", EmbedderName.withoutProvider(endpoint.model()));
    ObjectNode parameters =
        body.putObject("parameters")
            .put("input_type", type.name().toLowerCase(Locale.ROOT))
            .put("truncate", "END");
    if (options.dimensions() != null) {
      parameters.put("dimension", options.dimensions());
    }
    texts.forEach(text -> body.withArray("inputs").addObject().put("text", text));
    Request.Builder request =
        server.withPineconeKey(new Request.Builder().url(endpoint.url() + "/embed"));
    return server.post(
        request,
        body.toString(),
        timeout,
        new Cancellation(),
        reply -> read(reply.body().string(), texts.size()));
  }

  private Reply read(String body, int expected) {
    try {
      JsonNode reply = MAPPER.readTree(body);
      if (reply.path("vector_type").asText().equals("sparse")) {
        throw server
            .failure(
                UpstreamException.Kind.LASTING,
                "gives sparse vectors. Choose a dense model, such as multilingual-e5-large.")
            .suspecting(UpstreamException.Suspect.MODEL);
      }
      List<float[]> vectors = new ArrayList<>();
      for (JsonNode values : reply.path("data").findValues("values")) {
        vectors.add(requireNonNullElse(MAPPER.treeToValue(values, float[].class), new float[0]));
      }
      if (vectors.size() != expected) {
        throw server.unusable(vectors.size() + " vectors for " + expected + " texts.");
      }
      JsonNode tokens = reply.at("/usage/total_tokens");
      return new Reply(vectors, tokens.isInt() ? tokens.intValue() : null);
    } catch (JsonProcessingException e) {
      throw server.unusable("a reply that is not a list of vectors.");
    }
  }
}
