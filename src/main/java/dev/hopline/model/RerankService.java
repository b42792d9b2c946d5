package dev.hopline.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.model.Reranker.Protocol;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import okhttp3.Request;

/** A service that scores passages against a question. Safe to share between threads. */
final class RerankService implements PassageScorer {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int CALLS_AT_ONCE = 64;
  private static final int PASSAGES_A_CALL = 100;

  private final Endpoint endpoint;
  private final Protocol protocol;
  private final ModelServer server;
  private final Outbound calls;

  RerankService(Endpoint endpoint, Protocol protocol, Duration deadline, ServiceHealth health) {
    this.endpoint = endpoint;
    this.protocol = protocol;
    this.server = new ModelServer(health.service(), endpoint);
    this.calls = new Outbound(Outbound.Policy.prompt(CALLS_AT_ONCE, deadline), health);
  }

  @Override
  public List<Double> score(String query, List<String> passages) {
    List<Double> scores = new ArrayList<>();
    for (int from = 0; from < passages.size(); from += PASSAGES_A_CALL) {
      List<String> batch =
          passages.subList(from, Math.min(passages.size(), from + PASSAGES_A_CALL));
      String body = body(query, batch).toString();
      scores.addAll(
          calls.call(
              left ->
                  server.post(
                      request(),
                      body,
                      left,
                      new Cancellation(),
                      reply -> read(reply.body().string(), batch.size()))));
    }
    // Some servers send the model's raw logits.
    boolean logits = scores.stream().anyMatch(score -> score < 0 || score > 1);
    return logits ? scores.stream().map(score -> 1 / (1 + Math.exp(-score))).toList() : scores;
  }

  private Request.Builder request() {
    Request.Builder request = new Request.Builder().url(endpoint.url());
    String key = endpoint.apiKey();
    if (key == null) {
      return request;
    }
    return protocol == Protocol.PINECONE
        ? server.withPineconeKey(request)
        : request.header("Authorization", "Bearer " + key);
  }

  private ObjectNode body(String query, List<String> passages) {
    ObjectNode body = JSON.createObjectNode().put("model", endpoint.model()).put("query", query);
    body.put("top_n", passages.size());
    ArrayNode documents = body.putArray("documents");
    if (protocol == Protocol.PINECONE) {
      passages.forEach(passage -> documents.addObject().put("text", passage));
      body.put("return_documents", false);
      // Cohere's models cut long input by themselves, and refuse this parameter.
      if (!endpoint.model().startsWith("cohere")) {
        body.putObject("parameters").put("truncate", "END");
      }
    } else {
      passages.forEach(documents::add);
    }
    return body;
  }

  private List<Double> read(String reply, int count) {
    Map<Integer, Double> scores = new TreeMap<>();
    try {
      for (JsonNode result : JSON.readTree(reply).path(protocol.listField)) {
        int index = result.path("index").asInt(-1);
        if (index >= 0 && index < count && result.path(protocol.scoreField).isNumber()) {
          scores.put(index, result.path(protocol.scoreField).asDouble());
        }
      }
    } catch (JsonProcessingException e) {
      throw server.failure(UpstreamException.Kind.THIS_CALL, "sent a reply that is not JSON.");
    }
    if (scores.size() != count) {
      throw server.failure(
          UpstreamException.Kind.THIS_CALL,
          "scored " + scores.size() + " of " + count + " passages.");
    }
    return List.copyOf(scores.values());
  }

  @Override
  public void close() {
    server.close();
  }
}
