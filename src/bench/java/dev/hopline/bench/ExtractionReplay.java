package dev.hopline.bench;

import static dev.hopline.testing.Client.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.JarServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import okhttp3.mockwebserver.MockResponse;

/** Replays a set's recorded model output through a mock that takes 200 ms a call. */
public final class ExtractionReplay {
  private static final Duration CALL = Duration.ofMillis(200);
  private static final int CALLS_AT_ONCE = 16;

  private ExtractionReplay() {}

  public static void main(String[] arguments) throws IOException {
    Path set = Path.of(arguments[0]);
    List<JsonNode> corpus = Bench.lines(set.resolve("corpus.jsonl"));
    Map<String, JsonNode> factsById = new HashMap<>();
    Bench.lines(set.resolve("facts.jsonl"))
        .forEach(line -> factsById.put(line.path("id").asText(), line.path("facts")));
    try (FakeOpenAi model = new FakeOpenAi();
        JarServer server =
            Bench.serve(
                Bench.emptyFolder("extraction"), model.settings("HOPLINE_CHAT_MODEL", "replay"))) {
      Client tenant = server.admin().newTenant("extraction", false);
      importAll(tenant, corpus);
      Map<String, JsonNode> factsByText = new HashMap<>();
      factsById.forEach(
          (id, facts) ->
              tenant
                  .get("documents/" + id + "?include=chunks")
                  .ok()
                  .path("chunkList")
                  .forEach(chunk -> factsByText.put(chunk.path("text").asText(), facts)));
      model.extract = request -> replay(request, factsByText);

      // With the vectors in place, only extraction is timed.
      tenant.put("", json("settings", json("extraction", true))).ok();
      double seconds = Bench.millisOf(() -> importAll(tenant, corpus)) / 1000;
      int calls = model.chatRequests.size();
      double ideal = calls * CALL.toMillis() / 1000.0 / CALLS_AT_ONCE;
      System.out.printf(
          "%d calls in %.1f s, %.2f times the ideal; %s%n",
          calls, seconds, seconds / ideal, tenant.counts());
      importAll(tenant, corpus);
      System.out.printf("A second import made %d calls%n", model.chatRequests.size() - calls);
    }
  }

  private static MockResponse replay(JsonNode request, Map<String, JsonNode> factsByText) {
    String passage = request.at("/messages/1/content").asText();
    String text =
        passage.substring(passage.indexOf("\n\n") + 2, passage.lastIndexOf("\n</passage>"));
    return FakeOpenAi.says(json("entities", List.of(), "facts", factsByText.get(text)))
        .setHeadersDelay(CALL.toMillis(), TimeUnit.MILLISECONDS);
  }

  private static void importAll(Client tenant, List<JsonNode> corpus) {
    List<String> jobs = Bench.slices(corpus, 1_000).stream().map(tenant::submit).toList();
    // Retrying a job in which nothing has failed only waits for it, without polling.
    jobs.forEach(job -> tenant.post("jobs/" + job + "/retry?wait=true", "").ok());
  }
}
