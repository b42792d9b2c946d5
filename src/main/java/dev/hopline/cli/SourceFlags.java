package dev.hopline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.core.HoplineException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that describe a source. Secrets have none, since others can read a command line. */
final class SourceFlags {
  @Option(names = "--type", description = "With put: urls, sitemap, feed, notion or webhook.")
  private @Nullable String type;

  @Option(
      names = "--from",
      paramLabel = "URL",
      description = "With put: the sitemap or feed; or, repeated, the pages or Notion roots.")
  private List<String> from = new ArrayList<>();

  @Option(names = "--every", paramLabel = "TIME", description = "With put: a schedule, such as 6h.")
  private @Nullable String every;

  @Option(names = "--include", paramLabel = "PATTERN", description = "With put: pages to take.")
  private List<String> include = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "PATTERN", description = "With put: pages to leave.")
  private List<String> exclude = new ArrayList<>();

  @Option(names = "--notify", paramLabel = "URL", description = "With put: where to post changes.")
  private @Nullable String notifyUrl;

  @Option(names = "--render", description = "With put: run the pages' JavaScript in a browser.")
  private boolean render;

  @Option(
      names = "--digest",
      paramLabel = "TIME",
      description = "With put and --notify: how often to post a digest, such as 1d.")
  private @Nullable String digestEvery;

  @Option(names = "--focus", paramLabel = "TEXT", description = "With --digest: what to put first.")
  private @Nullable String focus;

  @Option(
      names = "--publish",
      paramLabel = "DATABASE",
      description =
          "With put: keep a page for each document in this Notion database. The token is taken from HOPLINE_PUBLISH_TOKEN.")
  private @Nullable String publishTo;

  @Option(
      names = "--settings",
      paramLabel = "JSON",
      description =
          "With put: any other settings. Notion's token or a webhook's secret is taken from"
              + " HOPLINE_SOURCE_SECRET.")
  private String more = "{}";

  ObjectNode settings(Map<String, String> environment) {
    ObjectNode settings = ClientOptions.jsonFlag("--settings", more);
    putIfGiven(settings, "type", type);
    putIfGiven(settings, "every", every);
    putIfGiven(settings, "notify", notifyUrl);
    putIfAny(settings, "include", include);
    putIfAny(settings, "exclude", exclude);
    if (render) {
      settings.put("render", true);
    }
    if (digestEvery != null || focus != null) {
      putIfGiven(settings.withObjectProperty("digest"), "every", digestEvery);
      putIfGiven(settings.withObjectProperty("digest"), "focus", focus);
    }
    if (publishTo != null) {
      settings.putObject("publish").put("type", "notion").put("database", publishTo);
    }
    if (settings.get("publish") instanceof ObjectNode publish) {
      putIfGiven(publish, "token", environment.get("HOPLINE_PUBLISH_TOKEN"));
    }
    String secret = environment.get("HOPLINE_SOURCE_SECRET");
    switch (settings.path("type").asText().toLowerCase(Locale.ROOT)) {
      case "urls" -> putIfAny(settings, "urls", from);
      case "notion" -> {
        putIfAny(settings, "roots", from);
        putIfGiven(settings, "token", secret);
      }
      case "webhook" -> putIfGiven(settings, "secret", secret);
      default -> putIfGiven(settings, "url", onlyAddress());
    }
    return settings;
  }

  private @Nullable String onlyAddress() {
    if (from.size() > 1) {
      throw HoplineException.invalid("A sitemap or feed takes one --from. Put a source for each.");
    }
    return from.isEmpty() ? null : from.get(0);
  }

  private static void putIfGiven(ObjectNode settings, String field, @Nullable String value) {
    if (value != null && !value.isEmpty()) {
      settings.put(field, value);
    }
  }

  private static void putIfAny(ObjectNode settings, String field, List<String> values) {
    if (!values.isEmpty()) {
      values.forEach(settings.putArray(field)::add);
    }
  }
}
