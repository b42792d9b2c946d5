package dev.hopline.app;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Which indexes the nodes on one PostgreSQL database hold, and what they say while they build one.
 */
class NodeIndexesTest {
  @TempDir Path folder;

  private final String database = TestPostgres.shared().newDatabase();

  private TestServer node(String name, String warmUp) {
    return new TestServer(
        folder.resolve(name), Map.of("HOPLINE_DATABASE_URL", database, "HOPLINE_WARM_UP", warmUp));
  }

  private List<String> indexesOn(String node) {
    String[] names = folder.resolve(node).resolve("index").toFile().list();
    return names == null ? List.of() : List.of(names);
  }

  @Test
  void aNodeHoldsOnlyTheTenantsThatItIsAskedAbout() {
    try (TestServer first = node("first", "");
        TestServer second = node("second", "")) {
      Client north = first.admin().newTenant();
      Client south = second.admin().newTenant();
      // The workers of both nodes take these jobs.
      for (int at = 0; at < 8; at++) {
        north.ingest(doc("n" + at, "The quay is long."));
        south.ingest(doc("s" + at, "The lighthouse is red."));
      }
      assertThat(north.found("quay")).isNotEmpty();
      assertThat(south.found("lighthouse")).isNotEmpty();
      assertThat(indexesOn("first")).hasSize(1);
      assertThat(indexesOn("second")).hasSize(1).doesNotContainAnyElementsOf(indexesOn("first"));

      assertThat(second.admin().in(north.tenant()).found("quay")).isEqualTo(north.found("quay"));
      assertThat(indexesOn("second")).hasSize(2);
    }
  }

  @Test
  void aNewNodeGivesItsProgressUntilItHasBuiltTheIndex() throws SQLException {
    try (TestServer first = node("first", "")) {
      first.admin().ingest(doc("a", "The quay is long."), doc("b", "The lighthouse is red."));
    }
    try (Connection other = DriverManager.getConnection(database);
        Statement sql = other.createStatement()) {
      // The build waits for this lock as it would for a large tenant.
      other.setAutoCommit(false);
      sql.execute("lock table mentions in access exclusive mode");
      try (TestServer second = node("second", "default")) {
        Client tenant = second.admin();
        assertThat(tenant.get("/ready").problem(503)).contains("0 of 1 tenants");
        Reply early = tenant.post("search", json("query", "quay"));
        assertThat(early.problem(503)).contains("0 of 2 documents");
        assertThat(early.header("Retry-After")).isEqualTo("5");
        assertThat(early.json().at("/progress/total").asInt()).isEqualTo(2);

        other.rollback();
        await().untilAsserted(() -> tenant.get("/ready").ok());
        assertThat(tenant.found("quay")).startsWith("a");
      }
    }
  }
}
