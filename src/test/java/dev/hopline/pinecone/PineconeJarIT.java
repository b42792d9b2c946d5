package dev.hopline.pinecone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.hopline.testing.FakePinecone;
import dev.hopline.testing.JarServer;
import dev.hopline.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PineconeJarIT {
  @TempDir Path folder;

  @Test
  void thePackagedJarCreatesAnIndexAndSearchesIt() throws IOException {
    try (FakePinecone pinecone = new FakePinecone(1)) {
      pinecone.exists = false;
      Map<String, String> settings =
          pinecone.settings("PINECONE_HOST", "", "PINECONE_INDEX", FakePinecone.INDEX);
      try (JarServer server = new JarServer(folder, settings)) {
        server.admin().ingest(Samples.library());
        await()
            .atMost(Duration.ofMinutes(1))
            .until(() -> pinecone.data.records("default").size() == 8);
        assertThat(server.admin().found("Who trained as a nurse?", "mode", "vector"))
            .startsWith("people/marlow.md");
        server.stop();
        assertThat(server.log()).doesNotContain("ERROR", "Exception", FakePinecone.KEY);
      }
    }
  }
}
