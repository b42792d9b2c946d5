package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Texts;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = {
      "Measure retrieval on your own questions.",
      "DIR holds corpus.jsonl (id, text, title?), questions.jsonl (question, gold, id?, answer?)"
          + " and optionally facts.jsonl (id, facts). Without --tenant, the corpus goes into"
          + " one of its own, eval-DIR, which is kept so that a rerun embeds nothing."
    })
final class EvalCommand implements Callable<Integer> {
  private static final int BATCH_DOCUMENTS = 500;
  private static final int BATCH_CHARS = 4 << 20;

  @Mixin private Client client;

  @Parameters(paramLabel = "DIR", description = "The question set.")
  private Path folder = Path.of("");

  @Option(
      names = {"--modes", "--mode"},
      split = ",",
      description = "Modes to measure (default graph,hybrid,vector,keyword).")
  private List<String> modes = List.of("graph", "hybrid", "vector", "keyword");

  @Option(names = "--no-titles", description = "Leave out the documents' titles.")
  private boolean noTitles;

  @Option(names = "--no-facts", description = "Leave out facts.jsonl.")
  private boolean noFacts;

  @Option(
      names = "--no-answers",
      description = "Only search; with a chat model this saves its calls.")
  private boolean noAnswers;

  @Option(names = "--misses", description = "List the questions that the first mode missed.")
  private boolean listMisses;

  @Option(
      names = "--min-recall",
      paramLabel = "PERCENT",
      description = "Fail if the first mode's recall@5 is lower. Up to 1 is read as a fraction.")
  private double minRecall;

  @Override
  public Integer call() {
    QuestionSet set = QuestionSet.read(folder, !noTitles, !noFacts);
    Api api = client.namesTenant() ? client.connect() : ownTenant(set);
    load(api, set.documents());
    List<Evaluation.Report> reports =
        modes.stream()
            .map(mode -> new Evaluation(api, mode).run(set.questions(), !noAnswers))
            .toList();
    ObjectNode result = Api.object().put("tenant", api.tenant().value());
    result.put("documents", set.documents().size()).put("questions", set.questions().size());
    result.set("modes", Api.JSON.valueToTree(reports));
    client.print(result, printer -> printForPerson(result, reports.get(0), printer));

    double floor = minRecall <= 1 ? 100 * minRecall : minRecall;
    if (reports.get(0).recallAt5() < floor) {
      client
          .err()
          .println("hopline: recall@5 is " + reports.get(0).recallAt5() + ", below " + floor + ".");
      return 1;
    }
    return 0;
  }

  /** Makes the set's own tenant, and removes from it what the corpus no longer has. */
  private Api ownTenant(QuestionSet set) {
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    String plain = Texts.head(name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_-]", "-"), 45);
    Api api = client.connect().forTenant("eval-" + plain + (noTitles ? "-untitled" : ""));
    api.send("PUT", api.tenantPath(), null);
    Set<String> wanted = new HashSet<>();
    set.documents().forEach(document -> wanted.add(document.path("id").asText()));
    for (JsonNode stored : api.all(api.tenantPath() + "/documents")) {
      if (!wanted.contains(stored.path("id").asText())) {
        api.delete(Api.documentPath(stored.path("id").asText()));
      }
    }
    return api;
  }

  private void load(Api api, List<ObjectNode> documents) {
    JobProgress progress = new JobProgress(api, client);
    progress.expect(documents.size());
    int next = 0;
    while (next < documents.size()) {
      ObjectNode body = Api.object();
      ArrayNode batch = body.putArray("documents");
      long characters = 0;
      while (next < documents.size()
          && batch.size() < BATCH_DOCUMENTS
          && characters < BATCH_CHARS) {
        characters += documents.get(next).path("text").asText().length();
        batch.add(documents.get(next++));
      }
      progress.add(api.post("/documents", body));
      progress.awaitAllBut(2);
    }
    progress.awaitAllBut(0);
    progress.clearBar();
    progress.firstError().ifPresent(error -> client.err().println("Not all was indexed. " + error));
  }

  private void printForPerson(ObjectNode result, Evaluation.Report first, Printer printer) {
    printer.line(
        String.format(
            "%s questions on %s documents, in tenant %s",
            result.path("questions"), result.path("documents"), result.path("tenant").asText()));
    ArrayNode rows = Api.JSON.createArrayNode();
    for (JsonNode mode : result.path("modes")) {
      ObjectNode row = rows.addObject();
      row.set("mode", mode.path("mode"));
      row.set("recall@2", mode.path("recallAt2"));
      row.set("recall@5", mode.path("recallAt5"));
      row.set("all gold", mode.path("allGold"));
      row.put("in answer", mode.path("answerHoldsGold").asText("-"));
      List.of("p50", "p95", "p99").forEach(p -> row.set(p + " ms", mode.path(p + "Ms")));
    }
    printer.table(
        rows,
        "",
        "mode",
        "recall@2",
        "recall@5",
        "all gold",
        "in answer",
        "p50 ms",
        "p95 ms",
        "p99 ms");
    if (!listMisses && !first.misses().isEmpty()) {
      printer.line(
          "--misses lists the " + first.misses().size() + " that " + first.mode() + " missed.");
      return;
    }
    for (Evaluation.Miss miss : first.misses()) {
      printer.line("\n" + miss.id() + " " + miss.question());
      printer.line("  missing " + String.join(", ", miss.missing()));
      printer.line("  found   " + String.join(", ", miss.found()));
    }
  }
}
