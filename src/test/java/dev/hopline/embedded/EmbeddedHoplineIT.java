package dev.hopline.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.hopline.client.NewDocument;
import dev.hopline.client.Question;
import dev.hopline.client.TenantClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** It runs apart from the unit tests, whose shared server would add threads of its own. */
class EmbeddedHoplineIT {
  /** The JDK's own pools serve the whole process, and no library can stop them. */
  private static final String JDK_THREADS =
      "ForkJoinPool\\.commonPool.*|CompletableFutureDelayScheduler|Cleaner-\\d+|process reaper.*";

  private static final NewDocument PARKING =
      NewDocument.of("parking", "Visitors park behind the workshop.");

  @Test
  void closingLeavesNoThreadAndNoFolderAndTheLoggingAsItWas() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    List<Path> foldersBefore = temporaryFolders();
    ch.qos.logback.classic.Logger ours =
        (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.hopline");
    Object level = ours.getLevel();

    try (EmbeddedHopline first = EmbeddedHopline.start();
        EmbeddedHopline second = EmbeddedHopline.start(Map.of("HOPLINE_LOG_LEVEL", "debug"))) {
      TenantClient docs = first.client().tenant("default");
      docs.documents().put(PARKING);
      assertThat(docs.ask(Question.of("Where do visitors park?"), piece -> {}).answer())
          .contains("workshop");
      assertThat(second.client().tenant("default").info().documents()).isZero();
    }

    await()
        .pollInSameThread()
        .atMost(Duration.ofSeconds(5))
        .untilAsserted(
            () ->
                assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> !before.contains(thread))
                    .map(Thread::getName)
                    .filteredOn(name -> !name.matches(JDK_THREADS))
                    .isEmpty());
    assertThat(temporaryFolders()).isSubsetOf(foldersBefore);
    assertThat(ours.getLevel()).isEqualTo(level);
    assertThat(EmbeddedHopline.class.getResource("/logback.xml")).isNull();
  }

  private static List<Path> temporaryFolders() throws IOException {
    try (Stream<Path> all = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return all.filter(path -> path.getFileName().toString().matches("hopline\\d+")).toList();
    }
  }

  @Test
  void aGivenFolderIsKeptAndAMisspeltSettingIsRefused(@TempDir Path folder) {
    Map<String, String> settings = Map.of("HOPLINE_DATA", folder.toString());
    try (EmbeddedHopline hopline = EmbeddedHopline.start(settings)) {
      hopline.client().tenant("default").documents().put(PARKING);
    }
    try (EmbeddedHopline hopline = EmbeddedHopline.start(settings)) {
      assertThat(hopline.client().tenant("default").search("parking").hits()).hasSize(1);
    }
    assertThatThrownBy(() -> EmbeddedHopline.start(Map.of("HOPLINE_PROT", "1")))
        .hasMessageContaining("HOPLINE_PROT");
  }
}
