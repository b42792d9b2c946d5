package dev.hopline.examples;

import static dev.hopline.testing.Client.doc;
import static dev.hopline.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.client.HoplineClient;
import dev.hopline.client.TenantClient;
import dev.hopline.testing.Client;
import dev.hopline.testing.FakeOpenAi;
import dev.hopline.testing.TestServer;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.langchain4j.service.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.ai.document.Document;
import org.springframework.ai.rag.advisor.RetrievalAugmentationAdvisor;

/** The Java programs of the README and the manual, which stand there as they are run here. */
class JavaExamplesTest {
  private static final String MERGER = "When is the merger signed?";

  private final Client admin = TestServer.newTenant();
  private final HoplineClient hopline =
      HoplineClient.create(admin.url(), admin.withNewKey("read").key());
  private final TenantClient tenant = hopline.tenant(admin.tenant());

  @BeforeEach
  void store() {
    admin.ingest(
        doc(
            "lunch",
            "Lunch is served at noon.",
            "metadata",
            json("groups", List.of("staff", "board"))),
        doc(
            "merger",
            "The merger is signed in May.",
            "url",
            "https://wiki.test/merger",
            "metadata",
            json("groups", List.of("board"), "secret", true)));
  }

  @AfterEach
  void close() {
    hopline.close();
  }

  @Test
  void eachUserOfTheChatBackendIsAnsweredFromTheDocumentsOfTheirGroups() {
    ChatBackend backend = new ChatBackend(tenant);

    assertThat(backend.answer(List.of("board"), MERGER).answer()).contains("in May");
    assertThat(backend.answer(List.of("staff"), MERGER).answer()).doesNotContain("in May");
    assertThat(backend.answer(List.of(), "When is lunch served?").hits()).isEmpty();
  }

  @Test
  void anAiServiceGetsCitedContentForEachUser() {
    try (FakeOpenAi fake = new FakeOpenAi()) {
      OpenAiChatModel model =
          OpenAiChatModel.builder()
              .baseUrl(fake.url())
              .apiKey(FakeOpenAi.KEY)
              .modelName("fake")
              .build();
      LangChain4jAssistant assistant =
          LangChain4jAssistant.create(
              model, tenant, Map.of("ada", List.of("board"), "bo", List.of("staff")));

      Result<String> result = assistant.chat("ada", MERGER);
      assistant.chat("bo", MERGER);

      assertThat(result.sources().get(0).textSegment().metadata().toMap())
          .containsEntry("documentId", "merger")
          .containsEntry("url", "https://wiki.test/merger")
          .containsEntry("secret", "true");
      assertThat(FakeOpenAi.prompt(fake.chatRequests.get(0))).contains("in May");
      assertThat(FakeOpenAi.prompt(fake.chatRequests.get(1)))
          .contains("noon")
          .doesNotContain("in May");
      assertThatThrownBy(() -> assistant.chat("stranger", MERGER))
          .hasMessageContaining("groups has no value");
    }
  }

  @Test
  void aSpringAdvisorGetsCitedDocumentsForEachUser() {
    SpringAssistant assistant =
        SpringAssistant.create(
            prompt ->
                new ChatResponse(
                    List.of(new Generation(new AssistantMessage(prompt.getContents())))),
            tenant);

    List<?> documents =
        (List<?>)
            assistant
                .ask(List.of("board"), MERGER)
                .context()
                .get(RetrievalAugmentationAdvisor.DOCUMENT_CONTEXT);
    String promptOfStaff =
        assistant.ask(List.of("staff"), MERGER).chatResponse().getResult().getOutput().getText();

    assertThat(((Document) documents.get(0)).getMetadata())
        .containsEntry("url", "https://wiki.test/merger");
    assertThat(promptOfStaff).contains("noon").doesNotContain("in May");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ChatBackend", "LangChain4jAssistant", "SpringAssistant"})
  void theManualHasThisVeryCode(String name) throws IOException {
    String source = Files.readString(Path.of("src/test/java/dev/hopline/examples", name + ".java"));
    String code = source.substring(source.indexOf("\n\n", source.lastIndexOf("\nimport "))).strip();
    assertThat(
            Files.readString(Path.of("docs/java.md"))
                + Files.readString(Path.of("docs/walkthrough.md")))
        .contains(code);
  }

  @Test
  void theReadmesProgramRunsWithNothingButTheClientAndItsLibraries(@TempDir Path folder)
      throws Exception {
    String readme = Files.readString(Path.of("README.md"));
    int start = readme.indexOf("```java\n") + "```java\n".length();
    Files.writeString(
        folder.resolve("Example.java"), readme.substring(start, readme.indexOf("```", start)));
    Path classes =
        Path.of(HoplineClient.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path client = Files.createDirectories(folder.resolve("dev/hopline/client"));
    PathUtils.copyDirectory(classes.resolve("dev/hopline/client"), client);
    String libraries =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(
                jar ->
                    jar.matches(
                        ".*(methanol|jspecify|jackson-(core|databind|annotations)-2)[^/\\\\]*jar"))
            .collect(Collectors.joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder run =
        new ProcessBuilder(java, "-cp", folder + File.pathSeparator + libraries, "Example.java")
            .directory(folder.toFile());
    run.environment().putAll(Map.of("HOPLINE_URL", admin.url(), "HOPLINE_KEY", admin.key()));

    String printed =
        new String(run.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);

    assertThat(printed.lines())
        .containsExactly(
            "Visitors park behind the workshop. [1]", "[1] handbook/parking.md", "Deleted 1");
    assertThat(readme).contains(printed.replace("\r", ""));
  }
}
