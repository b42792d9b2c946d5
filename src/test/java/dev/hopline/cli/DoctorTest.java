package dev.hopline.cli;

import static dev.hopline.testing.Client.doc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.FakePinecone;
import dev.hopline.testing.TestPostgres;
import dev.hopline.testing.TestServer;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
  private final FakeOpenAi model = new FakeOpenAi();
  private final Map<String, String> environment =
      model.settings("HOPLINE_CHAT_MODEL", "talker", "HOPLINE_EMBEDDING_MODEL", "embedder");
  @TempDir Path folder;

  @AfterEach
  void stop() {
    model.close();
  }

  private Run doctor() {
    return Run.of(environment, "doctor", "--data", folder.resolve("data"));
  }

  private String failure() {
    Run run = doctor();
    assertThat(run.exitCode()).as(run.toString()).isEqualTo(1);
    return run.out();
  }

  @Test
  void eachServiceIsCalledOnceAndNothingIsCreated() {
    try (FakePinecone pinecone = new FakePinecone(model.dimension)) {
      pinecone.exists = false;
      environment.putAll(pinecone.settings("HOPLINE_RERANK_MODEL", "ranker"));
      environment.remove("PINECONE_HOST");
      environment.put("PINECONE_INDEX", FakePinecone.INDEX);

      Run run = doctor();

      assertThat(run.exitCode()).as(run.toString()).isZero();
      assertThat(run.out())
          .contains("64 dimensions", "talker answers", "ranker scores", "will create it");
      assertThat(model.received).hasSize(2);
      assertThat(pinecone.createRequests).isEmpty();
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aWrongKeyIsNamedByItsSettingAndNotShown() {
    environment.put("HOPLINE_CHAT_API_KEY", "sk-wrong-0123456789");
    assertThat(failure())
        .contains("FAILED  chat model", "Set HOPLINE_CHAT_API_KEY", "ok      embedding model")
        .doesNotContain("sk-wrong");
  }

  @Test
  void aWrongModelIsToldFromAWrongUrl() {
    model.answer = request -> FakeOpenAi.error(404, "The model `talker` does not exist.");
    model.embed = request -> FakeOpenAi.refusal(404, "404 page not found");
    environment.put("HOPLINE_EMBEDDING_BASE_URL", model.url().replace("/v1", "") + "?key=hidden");

    assertThat(failure())
        .contains(
            "Set HOPLINE_CHAT_MODEL to a model",
            "correct HOPLINE_EMBEDDING_BASE_URL",
            "ends in /v1")
        .doesNotContain("hidden");
  }

  @Test
  void aDimensionThatFitsNeitherTheStoredVectorsNorPineconeIsNamed() {
    try (TestServer server = new TestServer(folder.resolve("data"), environment);
        FakePinecone pinecone = new FakePinecone(64)) {
      server.admin().ingest(doc("a", "Some text."));
      model.dimension = 32;
      environment.putAll(pinecone.settings());

      assertThat(failure())
          .contains(
              "Tenants hold vectors of 64",
              "index has 64 dimensions, but the embedding model makes 32");
    }
  }

  @Test
  void aDatabaseThatDoesNotExistIsNamed() {
    String url = TestPostgres.shared().newDatabase();
    environment.put("HOPLINE_DATABASE_URL", url);
    assertThat(doctor().exitCode()).isZero();

    environment.put("HOPLINE_DATABASE_URL", url.replace("test_", "missing_") + "&password=hunter2");
    assertThat(failure())
        .contains("does not exist", "HOPLINE_DATABASE_URL")
        .doesNotContain("hunter2");
  }
}
