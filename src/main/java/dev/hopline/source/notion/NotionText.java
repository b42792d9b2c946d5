package dev.hopline.source.notion;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.source.sync.StyledText;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Notion's rich text: a list of runs, each with its annotations. */
final class NotionText {
  static final Map<String, StyledText.Style> STYLES =
      Map.of(
          "bold", StyledText.Style.BOLD,
          "italic", StyledText.Style.ITALIC,
          "strikethrough", StyledText.Style.STRUCK,
          "code", StyledText.Style.CODE);

  private NotionText() {}

  static String plain(JsonNode richText) {
    return richText
        .valueStream()
        .map(run -> run.path("plain_text").asText())
        .collect(Collectors.joining());
  }

  static String markdown(JsonNode richText) {
    return StyledText.markdown(richText.valueStream().map(NotionText::run).toList());
  }

  private static StyledText run(JsonNode run) {
    Set<StyledText.Style> styles =
        STYLES.entrySet().stream()
            .filter(style -> run.path("annotations").path(style.getKey()).asBoolean())
            .map(Map.Entry::getValue)
            .collect(Collectors.toSet());
    // A page's bare id is a relative link to its document, which the graph can follow.
    JsonNode page = run.path("mention").path("page").path("id");
    String link = page.isTextual() ? NotionIds.of(page) : run.path("href").textValue();
    return new StyledText(run.path("plain_text").asText(), styles, link);
  }
}
