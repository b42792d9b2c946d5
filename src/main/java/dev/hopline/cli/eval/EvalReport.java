package dev.hopline.cli.eval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The figures of {@code hopline eval}, as JSON and for a person. */
final class EvalReport {
  /** The lower ends of the bands of confidence, highest first. */
  private static final List<Double> BANDS = List.of(0.8, 0.6, 0.4, 0.0);

  private EvalReport() {}

  static ObjectNode ofMode(Evaluation.Report report, Optional<Scores> earlier) {
    ObjectNode mode = TenantApi.object().put("mode", report.mode());
    for (Measure measure : Measure.values()) {
      report.scores().figure(measure).ifPresent(figure -> mode.put(measure.field(), figure));
    }
    mode.put("p50Ms", report.percentileMillis(0.5));
    mode.put("p95Ms", report.percentileMillis(0.95));
    mode.put("p99Ms", report.percentileMillis(0.99));
    if (!report.answers().isEmpty()) {
      addBands(report.answers(), mode.putArray("byConfidence"));
    }
    earlier.ifPresent(scores -> addChanges(scores, report.scores(), mode.putObject("changes")));
    mode.set("misses", TenantApi.JSON.valueToTree(report.misses()));
    return mode;
  }

  private static void addBands(List<Evaluation.Judged> answers, ArrayNode bands) {
    List<Evaluation.Judged> rest = new ArrayList<>(answers);
    for (double from : BANDS) {
      List<Evaluation.Judged> band = rest.stream().filter(one -> one.confidence() >= from).toList();
      rest.removeIf(one -> one.confidence() >= from);
      long right = band.stream().filter(Evaluation.Judged::right).count();
      bands.addObject().put("from", from).put("answers", band.size()).put("right", right);
    }
  }

  private static void addChanges(Scores earlier, Scores later, ObjectNode changes) {
    for (Measure measure : Measure.values()) {
      PairedTest.of(measure, earlier, later)
          .ifPresent(
              test ->
                  changes
                      .putObject(measure.field())
                      .put("difference", test.difference())
                      .put("p", Math.round(test.p() * 10_000) / 10_000.0)
                      .put("beyondNoise", test.isBeyondNoise()));
    }
  }

  /** Each mode's mean over the sets that have the measure. */
  static ArrayNode means(List<ObjectNode> sets) {
    ArrayNode means = TenantApi.JSON.createArrayNode();
    for (int mode = 0; mode < sets.get(0).path("modes").size(); mode++) {
      String path = "/modes/" + mode;
      ObjectNode row = means.addObject().put("mode", sets.get(0).at(path + "/mode").asText());
      for (Measure measure : Measure.values()) {
        sets.stream()
            .map(set -> set.at(path).path(measure.field()))
            .filter(JsonNode::isNumber)
            .mapToDouble(JsonNode::asDouble)
            .average()
            .ifPresent(mean -> row.put(measure.field(), Math.round(10 * mean) / 10.0));
      }
    }
    return means;
  }

  static void printSet(JsonNode set, boolean listMisses, Printer printer) {
    printer.line(
        String.format(
            "%s questions on %s documents, in tenant %s",
            set.path("questions"), set.path("documents"), set.path("tenant").asText()));
    printModes(set.path("modes"), printer);
    JsonNode first = set.at("/modes/0");
    printBands(first.path("byConfidence"), printer);
    set.path("modes").forEach(mode -> printChanges(mode, printer));
    JsonNode misses = first.path("misses");
    if (listMisses) {
      misses.forEach(miss -> printMiss(miss, printer));
    } else if (!misses.isEmpty()) {
      printer.line(
          "--misses lists the "
              + misses.size()
              + " that "
              + first.path("mode").asText()
              + " missed.");
    }
  }

  static void printModes(JsonNode modes, Printer printer) {
    List<Measure> measures =
        Arrays.stream(Measure.values()).filter(one -> modes.path(0).has(one.field())).toList();
    List<String> times = modes.path(0).has("p50Ms") ? List.of("p50", "p95", "p99") : List.of();
    ArrayNode rows = TenantApi.JSON.createArrayNode();
    for (JsonNode mode : modes) {
      ObjectNode row = rows.addObject().put("mode", mode.path("mode").asText());
      measures.forEach(one -> row.put(one.heading(), mode.path(one.field()).asText("-")));
      times.forEach(time -> row.set(time + " ms", mode.path(time + "Ms")));
    }
    List<String> columns = new ArrayList<>();
    rows.path(0).fieldNames().forEachRemaining(columns::add);
    printer.table(rows, "", columns.toArray(String[]::new));
  }

  private static void printBands(JsonNode bands, Printer printer) {
    List<String> parts = new ArrayList<>();
    for (JsonNode band : bands) {
      if (band.path("answers").asInt() > 0) {
        parts.add(
            band.path("right") + " of " + band.path("answers") + " from " + band.path("from"));
      }
    }
    if (!parts.isEmpty()) {
      printer.line("Right answers by confidence: " + String.join(", ", parts) + ".");
    }
  }

  private static void printChanges(JsonNode mode, Printer printer) {
    if (!mode.has("changes")) {
      return;
    }
    List<String> real = new ArrayList<>();
    List<String> noise = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      JsonNode change = mode.path("changes").path(measure.field());
      double difference = change.path("difference").asDouble();
      if (difference != 0) {
        (change.path("beyondNoise").asBoolean() ? real : noise)
            .add(String.format(Locale.ROOT, "%s %+.1f", measure.heading(), difference));
      }
    }
    printer.line(
        String.format(
            "%s against the saved run. Beyond the noise: %s. Within it: %s.",
            mode.path("mode").asText(), listed(real), listed(noise)));
  }

  private static String listed(List<String> changes) {
    return changes.isEmpty() ? "no change" : String.join(", ", changes);
  }

  private static void printMiss(JsonNode miss, Printer printer) {
    printer.line("\n" + miss.path("id").asText() + " " + miss.path("question").asText());
    printer.line("  missing " + Printer.cell(miss.path("missing")));
    printer.line("  found   " + Printer.cell(miss.path("found")));
  }
}
