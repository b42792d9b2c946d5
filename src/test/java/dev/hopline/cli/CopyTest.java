package dev.hopline.cli;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.app.DataCopy;
import dev.hopline.app.Settings;
import dev.hopline.store.sql.PostgresCopy;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopyTest {
  private final String target = TestPostgres.shared().newDatabase();
  @TempDir Path data;

  private Run copy() {
    return Run.of(Map.of(), "copy", "--data", data, "--to", target);
  }

  private TestServer serveCopy(Map<String, String> settings) throws IOException {
    PathUtils.deleteDirectory(data.resolve("index"));
    Map<String, String> all = new HashMap<>(settings);
    all.put("HOPLINE_DATABASE_URL", target);
    return new TestServer(data, all);
  }

  private static List<JsonNode> everythingOf(Client tenant) {
    return Stream.of(
            "documents",
            "documents/a?include=chunks",
            "jobs",
            "changes",
            "sources",
            "graph/merges",
            "graph/export")
        .map(route -> tenant.get(route).ok())
        .toList();
  }

  @Test
  void theCopyServesWhatTheOriginalDidWithoutAModelCall() throws IOException {
    try (FakeOpenAi model = new FakeOpenAi()) {
      Map<String, String> settings = model.settings("HOPLINE_EMBEDDING_MODEL", "fake");
      String key;
      List<JsonNode> before;
      try (TestServer server = new TestServer(data, settings)) {
        Client admin = server.admin();
        admin.ingest(
            doc("a", "Mira Holt leads Team Fern. 🙂", "metadata", json("year", 2024)),
            doc("b", "Gone soon."));
        admin.delete("documents/b").ok();
        admin.put("sources/cms", json("type", "webhook")).expect(201);
        admin.post("graph/merges", json("into", "Team Fern", "names", List.of("Fern"))).expect(201);
        key = admin.withNewKey("write").key();
        before = everythingOf(admin);
        assertThat(copy().err()).contains("in use");
      }
      byte[] original = Files.readAllBytes(data.resolve("hopline.db"));
      model.received.clear();

      Run run = copy();

      assertThat(run.out()).as(run.toString()).contains("Copied 1 tenants, 1 documents");
      assertThat(run.err()).contains("Copying chunks");
      assertThat(data.resolve("hopline.db")).hasBinaryContent(original);
      assertThat(data.resolve("tmp")).isEmptyDirectory();
      assertThat(copy().out()).contains("already copied");
      try (TestServer server = serveCopy(settings)) {
        Client tenant = server.admin().withKey(key);
        assertThat(everythingOf(tenant)).isEqualTo(before);
        assertThat(model.received).isEmpty();
        tenant.ingest(doc("c", "Written afterwards."));
        assertThat(tenant.found("Who leads Team Fern?")).containsExactly("a", "c");
      }
      assertThat(copy().err()).contains("not empty");
    }
  }

  @Test
  void aCopyOfReleasedDataThatIsCutShortCanBeRunAgain() throws IOException {
    PathUtils.copyDirectory(Path.of("src/test/resources/formats/5-sqlite/data"), data);
    byte[] original = Files.readAllBytes(data.resolve("hopline.db"));
    PostgresCopy.Progress cutShort =
        (table, done, total) -> {
          if (table.equals("facts")) {
            throw new IllegalStateException("cut short");
          }
        };
    Settings settings = new Settings(Map.of("HOPLINE_DATA", data.toString()));
    assertThatThrownBy(() -> DataCopy.toPostgresql(settings, target, cutShort))
        .hasMessage("cut short");

    assertThat(copy().out()).startsWith("Copied");
    assertThat(data.resolve("hopline.db")).hasBinaryContent(original);
  }
}
