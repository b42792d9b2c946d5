package dev.hopline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.hopline.core.Digests;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.http.Route.Access;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Serves the web console's static files. They hold no data, so they need no key; the console calls
 * the API.
 */
@Internal
public final class ConsoleRoutes {
  private static final String FOLDER = "/console/";
  private static final String CYTOSCAPE = "cytoscape.js";
  private static final String CYTOSCAPE_IN_WEBJAR =
      "/META-INF/resources/webjars/cytoscape/3.33.1/dist/cytoscape.esm.min.mjs";

  /** Allows no dot but that of the extension, which rules out path traversal. */
  private static final Pattern FILE = Pattern.compile("([a-z]+/)?[a-z-]+\\.(js|css|svg)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** With no trusted types allowed, the browser refuses to parse any string as markup. */
  private static final String POLICY =
      String.join(
          "; ",
          "default-src 'none'",
          "script-src 'self'",
          "style-src 'self'",
          "img-src 'self'",
          "connect-src 'self'",
          "base-uri 'none'",
          "form-action 'none'",
          "frame-ancestors 'none'",
          "require-trusted-types-for 'script'",
          "trusted-types 'none'");

  public List<Route> routes() {
    return List.of(
        Route.get("/", Access.OPEN, call -> send(call.context(), "index.html")),
        Route.get(FOLDER + "<file>", Access.OPEN, ConsoleRoutes::file));
  }

  private static void file(Call call) {
    String name = call.path("file");
    if (!FILE.matcher(name).matches()) {
      throw missing();
    }
    send(call.context(), name);
  }

  private static void send(Context context, String name) {
    String text = read(name.equals(CYTOSCAPE) ? CYTOSCAPE_IN_WEBJAR : FOLDER + name);
    String version = "\"" + Digests.of(text) + "\"";
    context
        .header("Content-Security-Policy", POLICY)
        .header("Referrer-Policy", "no-referrer")
        .header("Cache-Control", "no-cache")
        .header("ETag", version)
        .contentType(requireNonNull(TYPES.get(name.substring(name.indexOf('.') + 1))));
    if (version.equals(context.header("If-None-Match"))) {
      context.status(304);
    } else {
      context.result(text.getBytes(UTF_8));
    }
  }

  private static String read(String resource) {
    try (InputStream file = ConsoleRoutes.class.getResourceAsStream(resource)) {
      if (file == null) {
        throw missing();
      }
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static HoplineException missing() {
    return HoplineException.notFound("The console has no such file. It starts at /.");
  }
}
