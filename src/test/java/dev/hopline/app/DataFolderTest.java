package dev.hopline.app;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.each;
import static dev.hopline.testing.Client.json;
import static dev.hopline.testing.Client.triples;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.Samples;
import dev.hopline.testing.TestServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the data folder promises: erasure, recovery, backups and formats. */
@Tag("slow")
class DataFolderTest {
  @TempDir Path root;

  private Path data() {
    return root.resolve("data");
  }

  private static List<Path> filesUnder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }

  /** Looks again if an index that is being saved removes a file meanwhile. */
  private List<Path> filesHolding(String word) {
    return await()
        .ignoreExceptionsMatching(
            failure ->
                failure instanceof NoSuchFileException
                    || failure.getCause() instanceof NoSuchFileException)
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .until(() -> scanFor(word), files -> true);
  }

  private List<Path> scanFor(String word) throws IOException {
    List<Path> holding = new ArrayList<>();
    for (Path file : filesUnder(data())) {
      if (new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)
          .toLowerCase(Locale.ROOT)
          .contains(word)) {
        holding.add(file);
      }
    }
    return holding;
  }

  private static Backups backupsOf(Path folder) {
    return new Backups(new Settings(Map.of("HOPLINE_DATA", folder.toString())));
  }

  @Test
  void onceATenantIsDeletedNoFileHoldsItsText() {
    try (FakeOpenAi model = new FakeOpenAi();
        TestServer server =
            new TestServer(data(), model.settings("HOPLINE_EMBEDDING_MODEL", "fast"))) {
      Client doomed = server.admin().newTenant();
      Client kept = server.admin().newTenant();
      Random random = new Random(5);
      // Taking turns puts both tenants' rows on the same pages, which SQLite then moves about.
      for (int round = 0; round < 12; round++) {
        doomed.ingest(pages("zanzibar", random));
        kept.ingest(pages("ordinary", random));
      }
      doomed.tryIngest(List.of(doc("zanzibar-failed", " ", "title", "Zanzibar")));
      doomed.post("graph/merges", json("into", "Zanzibar", "names", List.of("Owl"))).expect(201);
      doomed
          .put("sources/cms", json("type", "webhook", "metadata", json("a", "zanzibar")))
          .expect(201);
      assertThat(doomed.found("zanzibar")).isNotEmpty();
      assertThat(filesHolding("zanzibar")).isNotEmpty();

      doomed.delete("").expect(204);

      assertThat(filesHolding("zanzibar")).isEmpty();
      assertThat(kept.found("ordinary")).isNotEmpty();
    }
  }

  private static List<ObjectNode> pages(String word, Random random) {
    String name = Character.toUpperCase(word.charAt(0)) + word.substring(1);
    return Stream.generate(
            () ->
                doc(
                    word + random.nextInt(300),
                    (name + " N" + random.nextInt(999) + " owns " + name + " Ltd. ")
                        .repeat(1 + random.nextInt(30))))
        .limit(40)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lost", "one byte changed", "truncated"})
  void aLostOrCorruptIndexIsRebuiltByItself(String damage) throws IOException {
    JsonNode hits;
    try (TestServer server = new TestServer(data())) {
      server.admin().ingest(Samples.library());
      hits = server.admin().search(Samples.TWO_HOP_QUESTION).path("hits");
    }
    assertThat(filesUnder(data().resolve("index"))).isNotEmpty();
    for (Path file : filesUnder(data().resolve("index"))) {
      byte[] bytes = Files.readAllBytes(file);
      if (damage.equals("lost")) {
        Files.delete(file);
      } else if (damage.equals("truncated")) {
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
      } else if (bytes.length > 5_000) {
        bytes[bytes.length * 2 / 3] ^= 0x55;
        Files.write(file, bytes);
      }
    }
    try (TestServer server = new TestServer(data())) {
      assertThat(server.admin().search(Samples.TWO_HOP_QUESTION).path("hits")).isEqualTo(hits);
    }
  }

  @Test
  void aBackupOfARunningServerRestoresDocumentsKeysAndUnfinishedJobs() throws IOException {
    Path backup = root.resolve("backup.zip");
    Client reader;
    String job;
    try (TestServer server = new TestServer(data())) {
      server.admin().ingest(Samples.library());
      reader = server.admin().withNewKey("read");
      job = server.admin().submit(Samples.notes("n", 100));
      backupsOf(data()).write(backup);
      server.admin().delete("documents?prefix=people/").ok();
      server.admin().search("after the backup");
      assertThatThrownBy(() -> backupsOf(data()).restore(backup, true))
          .hasMessageContaining("in use");
    }
    assertThatThrownBy(() -> backupsOf(data()).restore(backup, false))
        .hasMessageContaining("--force");
    Path cut =
        Files.write(root.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(backup), 2_000));
    assertThatThrownBy(() -> backupsOf(data()).restore(cut, true)).hasMessageContaining("damaged");

    for (Path target : List.of(data(), root.resolve("elsewhere"))) {
      backupsOf(target).restore(backup, true);
      assertThat(target.resolve("admin.key")).hasSameTextualContentAs(data().resolve("admin.key"));
      try (TestServer server = new TestServer(target)) {
        Client restored = server.admin().withKey(reader.key());
        assertThat(restored.awaitJob(job).path("status").asText()).isEqualTo("succeeded");
        assertThat(restored.documentIds()).hasSize(108);
        assertThat(restored.found(Samples.TWO_HOP_QUESTION)).contains("people/marlow.md");
      }
    }
  }

  @Test
  void aNewerFormatIsRefusedUntouched() throws Exception {
    new TestServer(data()).close();
    Path database = data().resolve("hopline.db");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
        Statement sql = connection.createStatement()) {
      sql.execute(
          "insert into flyway_schema_history (installed_rank, version, description, type, script,"
              + " installed_by, execution_time, success) values (999, '999', 'later', 'SQL', 'V999', '', 0, 1)");
    }
    byte[] before = Files.readAllBytes(database);
    assertThatThrownBy(() -> new TestServer(data())).hasMessageContainingAll("999", "newer");
    assertThat(database).hasBinaryContent(before);
  }

  /** Each folder under formats/ was written by a release. None may ever be edited or removed. */
  @ParameterizedTest
  @ValueSource(strings = "5")
  void theDataFolderOfEachReleaseOpensWhole(String format) throws IOException {
    Path released = Path.of("src/test/resources/formats", format);
    Files.createDirectories(data());
    for (Path file : filesUnder(released)) {
      Files.copy(file, data().resolve(file.getFileName()));
    }
    try (TestServer server = new TestServer(data())) {
      Client reader =
          server
              .admin()
              .in("demo")
              .withKey(Files.readString(released.resolve("read-key.txt")).strip());
      assertThat(reader.documentIds()).hasSize(11).contains("services/ledgerline.md", "報告.md");
      assertThat(reader.get("").ok().at("/settings/minConfidence").asDouble()).isEqualTo(0.5);
      assertThat(
              reader
                  .ask("Who leads the team that owns the service that sends invoices?")
                  .path("answer")
                  .asText())
          .contains("Priya Raman");
      assertThat(reader.found("team", "filter", json("tier", 2)))
          .containsExactly("services/wayfinder.md");
      assertThat(triples(reader.get("graph/facts?subject=Billing").ok().path("items")))
          .contains("Ledgerline | is audited by | Finch & Co");
      assertThat(each(reader.get("sources").ok().path("items"), "name")).containsExactly("cms");
      assertThat(reader.get("changes").ok().path("items")).hasSize(11);
      assertThat(each(reader.get("jobs").ok().path("items"), "status"))
          .containsExactly("failed", "succeeded");
    }
  }
}
