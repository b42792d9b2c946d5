package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.DocumentInfo;
import dev.hopline.source.sync.StyledText;
import dev.hopline.store.Document;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A database's data source, and those of its properties that take a document's title, URL and date.
 *
 * <p>From its creation until it is written in full, a page's title links to an address that holds a
 * random marker. By that alone can the page be found if the reply to its creation is lost.
 */
record PublishTarget(String dataSource, String title, @Nullable String url, @Nullable String date) {
  private static final String MARKER_LINK = "https://hopline.invalid/";

  static PublishTarget of(NotionApi api, String database) {
    JsonNode found = api.database(database);
    if (NotionApi.isTrashed(found)) {
      throw new NotionApi.Refused("It is in the trash.", false);
    }
    String dataSource = NotionIds.of(found.at("/data_sources/0/id"));
    JsonNode properties = api.dataSource(dataSource).path("properties");
    return new PublishTarget(
        dataSource,
        property(properties, "title", ".*")
            .orElseThrow(() -> new NotionApi.Refused("It has no title property.", false)),
        property(properties, "url", "url|link|source|address").orElse(null),
        property(properties, "date", "date|published|updated|changed").orElse(null));
  }

  /** Of several properties of the type, one with a usual name is preferred. */
  private static Optional<String> property(JsonNode properties, String type, String usualNames) {
    return properties
        .propertyStream()
        .filter(property -> property.getValue().path("type").asText().equals(type))
        .map(Map.Entry::getKey)
        .min(
            Comparator.comparing(
                    (String name) -> !name.toLowerCase(Locale.ROOT).matches(usualNames))
                .thenComparing(Comparator.naturalOrder()));
  }

  /**
   * The values for a document's page. With a marker, they are those of a page that is not written
   * yet.
   */
  ObjectNode propertiesOf(Document document, @Nullable String marker) {
    DocumentInfo info = document.info();
    ObjectNode values = JsonNodeFactory.instance.objectNode();
    StyledText name =
        new StyledText(info.displayTitle(), Set.of(), marker == null ? null : MARKER_LINK + marker);
    values.putObject(title).putArray("title").addAll(RichText.of(List.of(name)));
    if (url != null) {
      values
          .putObject(url)
          .put(
              "url",
              info.url() == null || info.url().length() > RichText.MAX_CHARS ? null : info.url());
    }
    if (date != null) {
      values
          .putObject(date)
          .putObject("date")
          .put("start", dateOf(document).truncatedTo(ChronoUnit.SECONDS).toString());
    }
    return values;
  }

  /** When it was published if its source says so, and otherwise when its text last changed. */
  private static Instant dateOf(Document document) {
    Map<String, Object> metadata = document.info().metadata().values();
    return Stream.of("publishedAt", "changedAt")
        .map(metadata::get)
        .filter(Number.class::isInstance)
        .map(millis -> Instant.ofEpochMilli(((Number) millis).longValue()))
        .findFirst()
        .orElse(document.updatedAt());
  }

  static Optional<String> markerOf(JsonNode page) {
    return page.path("properties")
        .valueStream()
        .map(
            property ->
                property.at("/title/0/text/link/url").asText(property.at("/title/0/href").asText()))
        .filter(link -> link.startsWith(MARKER_LINK))
        .map(link -> link.substring(MARKER_LINK.length()))
        .findFirst();
  }
}
