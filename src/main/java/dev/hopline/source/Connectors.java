package dev.hopline.source;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.Internal;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.notion.NotionPublisher;
import dev.hopline.source.render.Renderer;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The clients through which sources reach other systems: HTTP, a browser, and Notion's API. */
@Internal
public record Connectors(Fetcher fetcher, Renderer renderer, HttpUrl notionUrl) {
  /**
   * Tries the browser and the Notion database that the settings need, so that a fault shows when
   * the source is saved.
   */
  void check(SourceSettings settings, @Nullable String publishingToken) {
    if (settings.renders()) {
      renderer.check();
    }
    SourceSettings.Publish publish = settings.publish();
    if (publish != null) {
      NotionPublisher.check(
          fetcher, notionUrl, requireNonNull(publishingToken), publish.databaseId());
    }
  }
}
