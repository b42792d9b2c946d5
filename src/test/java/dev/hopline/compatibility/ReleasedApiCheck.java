package dev.hopline.compatibility;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hopline.testing.ApiDescription;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compares this build with the release. Not part of {@code mvn verify}, since it needs the git
 * history: {@code .ci/compatibility} compiles the release and runs it.
 */
class ReleasedApiCheck {
  /** Patterns of the new public classes that applications may rely on. */
  private static final List<String> FOR_USERS =
      List.of("dev\\.hopline\\.core\\.Internal", "dev\\.hopline\\.(client|embedded)\\..*");

  private static final Path CURRENT = Path.of("target/classes");

  private static Path released;
  private static JavaApiComparison javaApi;

  @BeforeAll
  static void compare(@TempDir Path scratch) throws IOException {
    released =
        Path.of(requireNonNull(System.getProperty("release.classes"), "Run .ci/compatibility"));
    javaApi = new JavaApiComparison(released, CURRENT, scratch);
  }

  @Test
  void noPublicJavaMemberIsRemovedOrChanged() {
    assertThat(javaApi.breaks()).as("Keep the released member, and add an overload").isEmpty();
  }

  @Test
  void aNewPublicClassIsInternalUnlessItIsMeantForUsers() {
    assertThat(javaApi.newAndUnmarked())
        .filteredOn(name -> FOR_USERS.stream().noneMatch(name::matches))
        .as("Make these package-private, mark them @Internal, or add them to FOR_USERS")
        .isEmpty();
  }

  @Test
  void noRouteOrFieldIsRemovedOrChanged() throws IOException {
    JsonNode before = new YAMLMapper().readTree(released.resolve("openapi.yaml").toFile());
    assertThat(before.path("paths")).isNotEmpty();
    assertThat(OpenApiComparison.breaks(before, ApiDescription.SPEC)).isEmpty();
  }

  @Test
  void noCommandOrFlagIsRemoved() throws IOException, ReflectiveOperationException {
    Set<String> flags = Flags.of(released);
    assertThat(flags).contains("hopline serve --pinecone-index");
    flags.removeAll(Flags.of(CURRENT));
    assertThat(flags).as("Commands and flags that are gone").isEmpty();
  }
}
