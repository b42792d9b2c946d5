package dev.hopline.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Limits;
import dev.hopline.core.Metadata;
import dev.hopline.digest.Digester;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.web.Selection;
import dev.hopline.store.Json;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Validates a source's settings. Fields that its type would ignore are refused too. */
final class SettingsCheck {
  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]{0,62}");
  private static final int MAX_PAGES = 100_000;
  private static final int MAX_URLS = 10_000;
  private static final int MAX_ROOTS = 100;
  private static final int MAX_PATTERNS = 100;
  private static final int PATTERN_CHARS = 500;

  private SettingsCheck() {}

  static void checkName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw HoplineException.invalid(
          "A source's name has 1 to 63 lower-case letters, digits, '-' or '_', and starts with a"
              + " letter or digit.");
    }
  }

  static void check(SourceSettings settings) {
    SourceSettings.Type type = settings.type();
    if (type == null) {
      throw HoplineException.invalid("type is required: urls, sitemap, feed, notion or webhook.");
    }
    refuseForeignFields(type, settings);
    switch (type) {
      case URLS -> {
        if ((settings.url() == null) == (settings.urls() == null)) {
          throw HoplineException.invalid("Give the pages as urls, or a single one as url.");
        }
        checkCount("urls", settings.addresses().size(), MAX_URLS);
      }
      case SITEMAP, FEED -> settings.address();
      case NOTION -> checkCount("roots", settings.rootIds().size(), MAX_ROOTS);
      case WEBHOOK -> {}
    }
    checkSelection(settings.selection());
    settings.interval();
    Metadata.checked("metadata", settings.documentMetadata());
    if (settings.listener() != null) {
      Urls.checked("notify.url", requireNonNullElse(settings.listener().url(), ""));
    }
    if (settings.renders() && Boolean.FALSE.equals(settings.fullText())) {
      throw HoplineException.invalid(
          "render loads the articles that a feed links to, so fullText must not be false.");
    }
    checkPublish(settings.publish());
    checkDigest(settings);
  }

  private static void checkPublish(SourceSettings.@Nullable Publish publish) {
    if (publish != null) {
      if (!"notion".equalsIgnoreCase(publish.type())) {
        throw HoplineException.invalid("publish.type must be notion.");
      }
      publish.databaseId();
    }
  }

  private static void checkDigest(SourceSettings settings) {
    SourceSettings.DigestSchedule digest = settings.digest();
    if (digest != null) {
      if (settings.listener() == null) {
        throw HoplineException.invalid("digest needs notify, the address to post it to.");
      }
      digest.interval();
      Limits.checkLength("digest.focus", digest.focus(), Digester.FOCUS_CHARS);
    }
  }

  private static void refuseForeignFields(SourceSettings.Type type, SourceSettings settings) {
    String own =
        switch (type) {
          case URLS -> "url, urls, include, exclude, maxPages, render, every";
          case SITEMAP -> "url, include, exclude, maxPages, render, every";
          case FEED -> "url, include, exclude, maxPages, fullText, render, every";
          case NOTION -> "roots, token, maxPages, every";
          case WEBHOOK -> "secret, mapping";
        };
    String fields = own + ", metadata, notify, digest, publish";
    for (Map.Entry<String, JsonNode> field :
        Json.read(Json.write(settings), ObjectNode.class).properties()) {
      String name = field.getKey();
      if (!name.equals("type") && !List.of(fields.split(", ", -1)).contains(name)) {
        throw HoplineException.invalid(
            name + " does not apply to this type of source, which takes: " + fields + ".");
      }
    }
  }

  private static void checkCount(String field, int count, int limit) {
    if (count == 0) {
      throw HoplineException.invalid(field + " must list at least one.");
    }
    Limits.check("The number of " + field, count, limit);
  }

  private static void checkSelection(Selection selection) {
    if (selection.maxPages() < 1) {
      throw HoplineException.invalid("maxPages must be at least 1.");
    }
    Limits.check("maxPages", selection.maxPages(), MAX_PAGES);
    checkPatterns("include", selection.include());
    checkPatterns("exclude", selection.exclude());
  }

  private static void checkPatterns(String field, List<String> patterns) {
    Limits.check("The number of patterns in " + field, patterns.size(), MAX_PATTERNS);
    for (String pattern : patterns) {
      // A regular expression would be read literally and match nothing, which could delete the
      // source's pages.
      if (pattern == null
          || pattern.isBlank()
          || pattern.startsWith("^")
          || pattern.contains("\\")) {
        throw HoplineException.invalid(
            field
                + " takes patterns like /blog/ or *.pdf$, not empty ones or regular expressions.");
      }
      Limits.checkLength("a pattern in " + field, pattern, PATTERN_CHARS);
    }
  }
}
