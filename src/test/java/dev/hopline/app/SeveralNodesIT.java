package dev.hopline.app;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.JarServer;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real server processes on one real PostgreSQL. */
@Tag("slow")
class SeveralNodesIT {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @TempDir static Path folder;
  private static TestPostgres postgres;
  private static Map<String, String> settings;
  private static JarServer first;
  private static JarServer second;

  @BeforeAll
  static void start() throws IOException {
    postgres = new TestPostgres();
    settings = Map.of("HOPLINE_DATABASE_URL", postgres.newDatabase());
    first = node();
    second = node();
  }

  @AfterAll
  static void stop() {
    Stream.of(first, second).filter(Objects::nonNull).forEach(JarServer::close);
    postgres.close();
  }

  private static JarServer node() throws IOException {
    return new JarServer(Files.createTempDirectory(folder, "node"), settings);
  }

  @Test
  void aWriteADeleteAndARevokedKeyHoldOnTheNextRequestToAnotherNode() {
    Client here = first.admin().newTenant();
    JsonNode key = here.post("keys", json("role", "read")).expect(201).json();
    Client there = second.admin().in(here.tenant()).withKey(key.path("key").asText());
    here.ingest(Samples.library());
    assertThat(there.found(Samples.TWO_HOP_QUESTION)).contains("people/marlow.md");
    here.delete("documents?prefix=people/").ok();
    assertThat(there.found(Samples.TWO_HOP_QUESTION))
        .isNotEmpty()
        .doesNotContain("people/marlow.md");
    here.delete("keys/" + key.path("id").asText()).expect(204);
    there.get("").problem(401);
  }

  @Test
  void aTokenAPatchAndAMoveHoldOnTheNextRequestToAnotherNode() {
    Client here = first.admin().newTenant();
    here.ingest(doc("a", "The merger is in May.", "metadata", json("groups", List.of("staff"))));
    String token = here.withNewKey("read").withToken("filter", json("groups", "staff")).key();
    Client there = second.admin().in(here.tenant()).withKey(token);
    here.post("moves?wait=true", json("from", "a", "to", "b")).ok();
    assertThat(there.found("merger")).containsExactly("b");
    here.patch("documents/b?wait=true", json("metadata", json("groups", List.of("board")))).ok();
    assertThat(there.found("merger")).isEmpty();
  }

  @Test
  void aNodeWithAnEmptyDiskServesAndWhenItIsKilledTheOthersFinishItsJobs() throws IOException {
    Client survivor = first.admin().newTenant();
    survivor.ingest(Samples.library());
    String job;
    try (JarServer doomed = node()) {
      Client there = doomed.admin().in(survivor.tenant());
      assertThat(there.search(Samples.TWO_HOP_QUESTION).path("hits"))
          .isEqualTo(survivor.search(Samples.TWO_HOP_QUESTION).path("hits"));
      // The node that accepts a job is woken at once, so it holds leases when it dies.
      job = there.submit(Samples.notes("n", 400));
      await()
          .pollInterval(Duration.ofMillis(10))
          .until(() -> there.get("jobs/" + job).ok().path("status").asText().equals("running"));
    }
    assertThat(each(survivor.awaitJob(job).path("results"), "status"))
        .hasSize(400)
        .containsOnly("indexed");
    assertThat(survivor.counts().path("chunks").asInt()).isEqualTo(408);
  }

  @Test
  void aRestartOfTheDatabaseIsRiddenOut() throws IOException {
    Client tenant = second.admin().newTenant();
    tenant.ingest(doc("before", "Written before."));
    postgres.restart(
        () -> {
          assertThat(tenant.get("/ready").problem(503)).contains("database");
          tenant.get("/health").ok();
        });
    for (JarServer node : List.of(first, second)) {
      await().atMost(MINUTE).until(() -> node.admin().get("/ready").status() == 200);
    }
    tenant.ingest(doc("after", "Written after."));
    assertThat(first.admin().in(tenant.tenant()).found("written"))
        .containsExactlyInAnyOrder("before", "after");
  }
}
