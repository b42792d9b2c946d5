package dev.hopline.cli;

import static dev.hopline.testing.Client.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.testing.JarServer;
import dev.hopline.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  @TempDir Path folder;

  @Test
  void theDemoRunsInAnEmptyFolderAndAnswersAcrossTwoDocuments() throws Exception {
    try (JarServer demo = new JarServer(folder, Map.of(), "demo")) {
      assertThat(demo.log())
          .contains("Priya Raman", "hop from services/ledgerline.md through \"Team Juniper\"")
          .doesNotContain("WARN", "Exception", JarServer.ADMIN_KEY);
      demo.admin().get("/console/cytoscape.js").expect(200);
      ProcessBuilder ask =
          JarServer.hopline(
              folder, "ask", "-t", "demo", "Where is the team based that owns the route planner?");
      ask.environment().put("HOPLINE_KEY", JarServer.ADMIN_KEY);
      Process asked = ask.redirectErrorStream(true).start();
      assertThat(new String(asked.getInputStream().readAllBytes(), UTF_8)).contains("Utrecht");
      assertThat(asked.waitFor()).isZero();
    }
  }

  @Test
  void everyAcceptedDocumentIsFinishedOnceAfterAKillAndAStop() throws IOException {
    String job;
    try (JarServer killed = new JarServer(folder, Map.of())) {
      job = killed.admin().submit(Samples.notes("n", 600));
      await().atMost(Duration.ofMinutes(1)).until(() -> !killed.admin().documentIds().isEmpty());
    }
    try (JarServer stopped = new JarServer(folder, Map.of())) {
      stopped.admin().get("documents?limit=1").ok();
      stopped.stop();
      assertThat(stopped.log()).containsPattern("GET /v1/.* 200 .* id=").doesNotContain("ERROR");
    }
    try (JarServer server = new JarServer(folder, Map.of())) {
      assertThat(each(server.admin().awaitJob(job).path("results"), "status"))
          .hasSize(600)
          .containsOnly("indexed");
      assertThat(server.admin().counts().path("chunks").asInt()).isEqualTo(600);
      assertThat(server.admin().found("599", "mode", "keyword")).containsExactly("n599");
    }
  }
}
