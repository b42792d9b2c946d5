package dev.hopline.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.hopline.core.Internal;
import dev.hopline.http.Route.Access;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Serves the OpenAPI description as JSON. It is kept as YAML, which is easier to edit. */
@Internal
public final class OpenApiRoutes {
  private OpenApiRoutes() {}

  public static List<Route> routes() {
    return List.of(Route.get("/openapi.json", Access.OPEN, call -> call.reply(Description.JSON)));
  }

  /** Read when it is first asked for, not at start-up. */
  private static final class Description {
    static final JsonNode JSON = read();

    private static JsonNode read() {
      try (InputStream yaml = OpenApiRoutes.class.getResourceAsStream("/openapi.yaml")) {
        return new YAMLMapper().readTree(yaml);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
