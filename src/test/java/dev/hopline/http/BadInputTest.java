package dev.hopline.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final Client TENANT = TestServer.newTenant();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          search    | {"query": "a"                                    | not valid JSON
          search    | ``                                               | JSON object
          search    | []                                               | JSON object
          search    | null                                             | JSON object
          search    | {"query": "a"} x                                 | not valid JSON
          search    | {}                                               | query is required
          search    | {"query": " "}                                   | query must not be empty
          search    | {"query": 7}                                     | query must be a string
          search    | {"query": "a", "topK": "5"}                      | topK must be a whole number
          search    | {"query": "a", "topK": 1.5}                      | topK must be a whole number
          search    | {"query": "a", "topK": 0}                        | topK must be at least 1
          search    | {"query": "a", "topK": 201}                      | limit is 200
          search    | {"query": "a", "topK": 99999999999}              | topK is out of range
          search    | {"query": "a", "hops": 4}                        | limit is 3
          search    | {"query": "a", "mode": "fast"}                   | one of: graph, hybrid
          search    | {"query": "a", "top_k": 1}                       | top_k is not a known field
          search    | {"query": "a", "stream": true}                   | stream is not a field
          search    | {"query": "a", "filter": {}, "filter": {}}       | Duplicate
          search    | {"query": "a", "filter": "x"}                    | filter must be an object
          search    | {"query": "a", "filter": {"a": {"$like": "b"}}}  | filter.a.$like
          query     | {"query": "a", "stream": true, "filter": {"$not": {}}} | filter.$not
          query     | {"query": "a", "history": [{"role": "cat"}]}     | history[0].role
          query     | {"query": "a", "history": [null]}                | history[0] is required
          context   | {"query": "a", "maxTokens": 0}                   | maxTokens
          keys      | {"role": "owner"}                                | role must be one of: read, write
          documents | {}                                               | documents is required
          documents | {"documents": []}                                | at least one
          documents | {"documents": [null]}                            | documents[0] is required
          documents | {"documents": [{"id": "a"}]}                     | documents[0].text is required
          documents | {"documents": [{"id": "a\\u0000", "text": "b"}]} | control characters
          documents | {"documents": [{"id": "a", "text": "b", "metadata": {"c": {"d": 1}}}]} | documents[0].metadata.c
          documents | {"documents": [{"id": "a", "text": "b", "facts": [{"subject": "s"}]}]} | documents[0].facts[0].predicate
          """)
  void aBadBodyIsA400ThatNamesTheCause(String route, String body, String cause) {
    assertThat(TENANT.post(route, body).problem(400)).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "documents?limit=0, limit",
    "documents?limit=1001, '1,000'",
    "documents?cursor=*, cursor",
    "jobs?cursor=YQ, cursor",
    "documents?prefix=%FF, percent-encoded",
    "documents?prefix=a&prefix=b, twice",
    "documents/a?include=all, include",
    "documents/%FF, percent-encoded"
  })
  void aBadParameterIsA400ThatNamesIt(String path, String cause) {
    assertThat(TENANT.get(path).problem(400)).contains(cause);
  }

  @Test
  void unknownRoutesAndMethodsAreProblemsToo() {
    TENANT.get("/nothing/here").problem(404);
    TENANT.get("search").problem(405);
    TENANT.get("documents/%00").problem(400);
  }

  @Test
  void aRequestIdIsEchoedOnlyIfItIsPlain() {
    assertThat(
            Client.send(TENANT.request("").header("X-Request-Id", "abc-1")).header("X-Request-Id"))
        .isEqualTo("abc-1");
    Reply odd = Client.send(TENANT.request("jobs/none").header("X-Request-Id", "<b> c"));
    assertThat(odd.header("X-Request-Id"))
        .matches("[0-9a-f]+")
        .isEqualTo(odd.json().path("requestId").asText());
  }

  @Test
  void noFilterHoweverOddGivesA500() {
    Client library = TestServer.newTenant();
    library.ingest(Samples.library());
    Random random = new Random(9);
    Set<Integer> statuses = new HashSet<>();
    for (int round = 0; round < 400; round++) {
      String body =
          "{\"query\": \"salt\", \"mode\": \"keyword\", \"filter\": {\"shelf\": "
              + oddJson(random, 3)
              + "}}";
      statuses.add(
          library
              .post("search", body.replace("shelf", random.nextBoolean() ? "shelf" : "$or"))
              .status());
    }
    assertThat(statuses).containsExactlyInAnyOrder(200, 400);
  }

  private static String oddJson(Random random, int depth) {
    List<String> keys = List.of("$eq", "$nin", "$gt", "$lte", "$exists", "$and", "$", "", "a");
    List<String> values =
        List.of(
            "null",
            "true",
            "-0.0",
            "1e999",
            "1" + "0".repeat(400),
            "\"open\"",
            "\"\\u0000\\ud800\"",
            "[]",
            "{}");
    return switch (depth == 0 ? 0 : random.nextInt(4)) {
      case 0 -> values.get(random.nextInt(values.size()));
      case 1 -> "[" + oddJson(random, depth - 1) + ", " + oddJson(random, depth - 1) + "]";
      default ->
          "{\"" + keys.get(random.nextInt(keys.size())) + "\": " + oddJson(random, depth - 1) + "}";
    };
  }
}
