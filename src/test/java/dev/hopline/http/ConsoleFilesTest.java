package dev.hopline.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.Client;
import dev.hopline.testing.Reply;
import dev.hopline.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleFilesTest {
  private final Client visitor = TestServer.shared().admin().withKey(null);

  @Test
  void thePageNeedsNoKeyAndMayLoadNothingFromElsewhere() {
    Reply page = visitor.get("/").expect(200);
    assertThat(page.header("Content-Type")).startsWith("text/html");
    assertThat(page.header("Content-Security-Policy"))
        .contains("default-src 'none'", "frame-ancestors 'none'", "trusted-types 'none'")
        .doesNotContain("unsafe", "http", "*");
  }

  @Test
  void everyFileOfTheConsoleIsServedAsItIs() throws IOException {
    Path folder = Path.of("src/main/resources/console");
    try (Stream<Path> all = Files.walk(folder)) {
      List<Path> files = all.filter(Files::isRegularFile).toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        String path = name.equals("index.html") ? "/" : "/console/" + name;
        assertThat(visitor.get(path).body()).as(name).isEqualTo(Files.readString(file));
      }
    }
  }

  @Test
  void aBrowserThatHasAFileIsNotSentItAgain() {
    String version = visitor.get("/console/cytoscape.js").expect(200).header("ETag");
    Client.send(visitor.request("/console/cytoscape.js").header("If-None-Match", version))
        .expect(304);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "missing.js",
        "ui",
        "../logback.xml",
        "..%2Flogback.xml",
        "%2E%2E/db/migration/V1__schema.sql",
        "../META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.min.js",
        "ui/../main.js"
      })
  void noOtherResourceCanBeReached(String name) {
    visitor.get("/console/" + name).problem(404);
  }
}
