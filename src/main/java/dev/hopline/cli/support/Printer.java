package dev.hopline.cli.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.Internal;
import dev.hopline.core.Location;
import dev.hopline.core.Texts;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Prints the API's replies for a person. Control characters are replaced, so that a document cannot
 * send escape codes to the terminal.
 */
@Internal
public final class Printer {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");
  private static final int SNIPPET_CHARS = 220;
  private static final int MAX_CELL_CHARS = 60;

  private final PrintWriter out;
  private boolean lineIsOpen;

  public Printer(PrintWriter out) {
    this.out = out;
  }

  public void line(String text) {
    out.println(printable(text));
  }

  public void piece(String text) {
    out.print(printable(text));
    out.flush();
    lineIsOpen = true;
  }

  /** Ends the line that pieces have begun, if there were any. */
  public void endLine() {
    if (lineIsOpen) {
      out.println();
      lineIsOpen = false;
    }
  }

  private static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("\uFFFD");
  }

  public void answer(JsonNode reply) {
    line(reply.path("answer").asText());
    citations(reply);
  }

  public void citations(JsonNode reply) {
    if (!reply.path("citations").isEmpty()) {
      line("");
    }
    for (JsonNode citation : reply.path("citations")) {
      line("[" + citation.path("marker").asText() + "] " + place(citation));
      for (JsonNode hit : reply.path("hits")) {
        if (hit.path("chunkId").equals(citation.path("chunkId"))) {
          hops(hit);
          copiesAndSignals(hit);
        }
      }
    }
    warnings(reply);
  }

  public void hits(JsonNode reply) {
    if (reply.path("hits").isEmpty()) {
      line("Nothing found.");
    }
    int rank = 1;
    for (JsonNode hit : reply.path("hits")) {
      double score = hit.path("score").asDouble();
      line(String.format(Locale.ROOT, "%2d. %.2f  %s", rank++, score, place(hit)));
      hops(hit);
      copiesAndSignals(hit);
      line("    " + shortened(hit.path("text").asText(), SNIPPET_CHARS));
    }
    if (!reply.path("facts").isEmpty()) {
      line("\nFacts:");
      facts(reply.path("facts"));
    }
    warnings(reply);
  }

  public void facts(JsonNode facts) {
    for (JsonNode fact : facts) {
      Set<String> documents =
          new LinkedHashSet<>(fact.path("sources").findValuesAsText("documentId"));
      line(
          String.format(
              "  %s --%s--> %s  (%s)",
              fact.path("subject").asText(),
              fact.path("predicate").asText(),
              fact.path("object").asText(),
              shortened(String.join(", ", documents), SNIPPET_CHARS)));
    }
  }

  public void warnings(JsonNode reply) {
    reply.path("warnings").forEach(warning -> line("Warning: " + warning.asText()));
  }

  private void hops(JsonNode hit) {
    for (JsonNode step : hit.path("via")) {
      line(
          String.format(
              "    hop from %s through \"%s\"",
              step.path("fromDocumentId").asText(), step.path("entity").asText()));
    }
  }

  private void copiesAndSignals(JsonNode hit) {
    if (!hit.path("alsoIn").isEmpty()) {
      line("    also in " + shortened(cell(hit.path("alsoIn")), SNIPPET_CHARS));
    }
    if (hit.has("why")) {
      List<String> shares = new ArrayList<>();
      hit.path("why")
          .forEachEntry(
              (signal, share) ->
                  shares.add(String.format(Locale.ROOT, "%s %+.3f", signal, share.asDouble())));
      line("    why: " + String.join(", ", shares));
    }
  }

  private static String place(JsonNode passage) {
    String within =
        Location.describe(
            TenantApi.JSON.convertValue(passage.get("location"), Location.class),
            passage.has("page") ? passage.path("page").asInt() : null);
    String page = within.isEmpty() ? "" : ", " + within;
    return passage.path("title").asText() + " (" + passage.path("documentId").asText() + page + ")";
  }

  /** Prints the items' fields in columns. The first column is never shortened. */
  public void table(JsonNode items, String ifEmpty, String... columns) {
    if (items.isEmpty()) {
      line(ifEmpty);
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(Arrays.stream(columns).map(name -> name.toUpperCase(Locale.ROOT)).toList());
    for (JsonNode item : items) {
      List<String> row = new ArrayList<>();
      for (String column : columns) {
        String cell = cell(item.path(column));
        row.add(row.isEmpty() ? cell : shortened(cell, MAX_CELL_CHARS));
      }
      rows.add(row);
    }
    int[] widths = new int[columns.length];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    for (List<String> row : rows) {
      StringBuilder text = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        text.append(row.get(column));
        text.append(" ".repeat(widths[column] - row.get(column).length() + 2));
      }
      line(text.toString().stripTrailing());
    }
  }

  public static String cell(JsonNode value) {
    List<String> parts = new ArrayList<>();
    value.forEach(element -> parts.add(element.asText()));
    return value.isArray() ? String.join(", ", parts) : value.asText();
  }

  private static String shortened(String text, int characters) {
    String line = Texts.oneLine(text);
    return line.length() <= characters ? line : Texts.head(line, characters - 3) + "...";
  }
}
