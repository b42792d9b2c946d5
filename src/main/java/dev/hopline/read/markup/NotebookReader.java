package dev.hopline.read.markup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.read.Format;
import dev.hopline.read.OpeningHeading;
import dev.hopline.read.ParserFailures;
import dev.hopline.read.ReadDocument;
import dev.hopline.read.clean.Fences;
import dev.hopline.read.html.HtmlReader;
import dev.hopline.read.write.Blocks;
import dev.hopline.read.write.Escapes;
import dev.hopline.read.write.FileProperties;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a Jupyter notebook: its text, its code, and those outputs that are text or tables. */
@Internal
public final class NotebookReader {
  /** A longer output is a log or a dump of data. */
  private static final int MAX_OUTPUT_CHARS = 5_000;

  private static final long MAX_JSON_TOKENS = 2_000_000;
  private static final Pattern EMBEDDED_PICTURE = Pattern.compile("data:image/[^\\s)\"']*+");
  private static final Pattern OBJECT_ADDRESS = Pattern.compile("<[^\\n]*>");
  private static final ObjectMapper JSON =
      new JsonMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder()
                      .maxStringLength(Limits.FILE_BYTES)
                      .maxTokenCount(MAX_JSON_TOKENS)
                      .build())
              .build());

  private NotebookReader() {}

  public static ReadDocument read(String text) {
    JsonNode notebook = ParserFailures.explained("notebook JSON", () -> JSON.readTree(text));
    String named =
        notebook
            .at("/metadata/language_info/name")
            .asText(notebook.at("/metadata/kernelspec/language").asText());
    String language = named.matches("[\\w+#-]{1,30}") ? named : "";
    Blocks blocks = new Blocks();
    for (JsonNode cell :
        notebook.has("cells") ? notebook.path("cells") : notebook.at("/worksheets/0/cells")) {
      Threads.stopIfInterrupted();
      String source = textOf(cell.has("source") ? cell.path("source") : cell.path("input"));
      if (cell.path("cell_type").asText().equals("markdown")) {
        blocks.add(Fences.closed(EMBEDDED_PICTURE.matcher(source).replaceAll("")));
      } else if (!source.isBlank()) {
        blocks.add(Escapes.codeBlock(source, language));
        cell.path("outputs").forEach(output -> blocks.add(markdownOf(output)));
      }
    }
    String markdown = blocks.toString();
    return ReadDocument.of(
        Format.NOTEBOOK,
        markdown,
        new FileProperties().put("title", OpeningHeading.of(markdown)),
        List.of());
  }

  private static String markdownOf(JsonNode output) {
    JsonNode data = output.path("data");
    String html = textOf(data.path("text/html"));
    if (html.contains("<table")) {
      return HtmlReader.wholePage(html);
    }
    if (data.has("text/markdown")) {
      return Fences.closed(textOf(data.path("text/markdown")));
    }
    String text =
        output.has("ename")
            ? output.path("ename").asText() + ": " + output.path("evalue").asText()
            : textOf(output.has("text") ? output.path("text") : data.path("text/plain"));
    if (text.isBlank() || OBJECT_ADDRESS.matcher(text).matches()) {
      return "";
    }
    String head = Texts.head(text, MAX_OUTPUT_CHARS);
    return Escapes.codeBlock(head.equals(text) ? text : head + "\n...", "");
  }

  /** A notebook writes a text as one string, or as a list of its lines. */
  private static String textOf(JsonNode text) {
    return (text.isArray()
            ? text.valueStream().map(JsonNode::asText).collect(Collectors.joining())
            : text.asText())
        .stripTrailing();
  }
}
