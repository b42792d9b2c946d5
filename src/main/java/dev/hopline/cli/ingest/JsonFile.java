package dev.hopline.cli.ingest;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.hopline.core.Limits;
import dev.hopline.read.text.Encoding;
import dev.hopline.read.text.JsonLines;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values in a file of JSON or JSON Lines: its lines, the elements of its array, or those under
 * its key "documents". Comments, trailing commas, single quotes and a code fence around it all are
 * accepted.
 */
final class JsonFile {
  private static final int MAX_BYTES = 256 << 20;
  private static final Pattern COMMENT_LINE = Pattern.compile("#|//|```");
  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Limits.FILE_BYTES).build())
                  .build())
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .build();

  /** Takes a file's values in order; {@code place} is where one stands, such as "line 3". */
  interface Values {
    void accept(String place, JsonNode value);

    void broken(String place);
  }

  private final byte[] bytes;
  private final Encoding encoding;

  JsonFile(Path path, @Nullable String charset) {
    this.bytes = IngestCommand.read(path, MAX_BYTES);
    this.encoding = Encoding.of(bytes, charset, null);
  }

  List<String> warnings() {
    return encoding.warnings();
  }

  void read(Values values) {
    if (hasOneValueALine()) {
      readLines(values);
    } else {
      readWhole(values);
    }
  }

  private Stream<String> lines() {
    return new BufferedReader(encoding.reader(bytes)).lines().map(JsonLines::trim);
  }

  /** Judged by the content, because either kind is found under either extension. */
  private boolean hasOneValueALine() {
    List<String> first = lines().filter(JsonFile::holdsValue).limit(2).toList();
    return first.size() == 2
        && first.stream().allMatch(line -> line.startsWith("{") && line.length() > 1)
        && first.stream().anyMatch(line -> line.endsWith("}") || line.endsWith("},"));
  }

  private static boolean holdsValue(String line) {
    return !line.isEmpty() && !COMMENT_LINE.matcher(line).lookingAt();
  }

  /** A broken line costs only its own document. */
  private void readLines(Values values) {
    Iterator<String> lines = lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (holdsValue(line)) {
        String place = "line " + number;
        try {
          // As an array, a line may end in a comma, or fail if something else follows its value.
          JSON.readTree("[" + line + "\n]").forEach(value -> unpack(place, value, values));
        } catch (JsonProcessingException e) {
          values.broken(place);
        }
      }
    }
  }

  private void readWhole(Values values) {
    try (JsonParser parser = JSON.createParser(unfenced())) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
          unpack(
              "line " + parser.currentTokenLocation().getLineNr(), JSON.readTree(parser), values);
        }
      }
    } catch (JsonProcessingException e) {
      values.broken("line " + (e.getLocation() == null ? 1 : e.getLocation().getLineNr()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Reader unfenced() {
    if (!lines().findFirst().orElse("").startsWith("```")) {
      return encoding.reader(bytes);
    }
    return new StringReader(
        lines().map(line -> line.startsWith("```") ? "" : line).collect(Collectors.joining("\n")));
  }

  private static void unpack(String place, JsonNode value, Values values) {
    JsonNode documents = value.path("documents");
    if (!documents.isArray() || value.has("text")) {
      values.accept(place, value);
      return;
    }
    for (int at = 0; at < documents.size(); at++) {
      values.accept("documents[" + at + "]", documents.get(at));
    }
  }
}
