package dev.hopline.cli.eval;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    description = {
      "Measure retrieval and answers on your own questions.",
      "DIR holds corpus.jsonl (id, text, title?, metadata?), questions.jsonl (question, gold, id?,"
          + " answer?, answers?, evidence?, answerable?, history?) and optionally facts.jsonl (id,"
          + " facts), or else folders that do. Without --tenant, each corpus goes into one of its"
          + " own, eval-DIR, which is kept so that a rerun embeds nothing."
    })
@Internal
public final class EvalCommand implements Callable<Integer> {
  private static final int BATCH_DOCUMENTS = 500;
  private static final int BATCH_CHARS = 4 << 20;

  @Mixin private ClientOptions client;

  @Parameters(arity = "1..*", paramLabel = "DIR", description = "The question sets.")
  private List<Path> folders = new ArrayList<>();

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

  @Option(
      names = "--min",
      paramLabel = "MEASURE=VALUE",
      split = ",",
      description = "Fail if the first mode is lower on a set, as in ndcgAt5=80,right=50.")
  private Map<String, Double> lowest = new LinkedHashMap<>();

  @Option(
      names = "--max",
      paramLabel = "MEASURE=VALUE",
      split = ",",
      description = "Fail if it is higher, as in withheld=10.")
  private Map<String, Double> highest = new LinkedHashMap<>();

  @Option(names = "--save", paramLabel = "FILE", description = "Keep each question's scores.")
  private @Nullable Path saveTo;

  @Option(
      names = "--compare",
      paramLabel = "FILE",
      description = "Say what changed against a saved run, and whether beyond the noise.")
  private @Nullable Path compareWith;

  private final List<SavedRun.Entry> results = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  @Override
  public Integer call() {
    if (minRecall > 0) {
      lowest.put(Measure.RECALL_AT_5.field(), minRecall <= 1 ? 100 * minRecall : minRecall);
    }
    Stream.concat(lowest.keySet().stream(), highest.keySet().stream()).forEach(Measure::named);
    SavedRun earlier = compareWith == null ? new SavedRun(List.of()) : SavedRun.read(compareWith);
    List<Path> sets = folders.stream().flatMap(one -> QuestionSet.foldersIn(one).stream()).toList();
    if (sets.size() > 1 && client.namesTenant()) {
      throw HoplineException.invalid("--tenant takes one set, since each needs its own tenant.");
    }
    List<ObjectNode> reports = new ArrayList<>();
    for (Path folder : sets) {
      reports.add(measure(QuestionSet.read(folder, !noTitles, !noFacts), earlier));
    }
    printWhole(reports);
    if (saveTo != null) {
      new SavedRun(results).write(saveTo);
    }
    failures.forEach(failure -> client.err().println("hopline: " + failure));
    return failures.isEmpty() ? 0 : 1;
  }

  private ObjectNode measure(QuestionSet set, SavedRun earlier) {
    TenantApi api = client.namesTenant() ? client.connect() : ownTenant(set);
    load(api, set.documents());
    ObjectNode result =
        TenantApi.object().put("set", set.name()).put("tenant", api.tenant().value());
    result.put("documents", set.documents().size()).put("questions", set.questions().size());
    ArrayNode byMode = result.putArray("modes");
    for (String mode : modes) {
      Evaluation.Report report = new Evaluation(api::post, mode).run(set.questions(), !noAnswers);
      if (byMode.isEmpty()) {
        lowest.forEach((measure, bound) -> check(set, report, measure, bound, true));
        highest.forEach((measure, bound) -> check(set, report, measure, bound, false));
      }
      byMode.add(EvalReport.ofMode(report, earlier.scoresOf(set.name(), mode)));
      results.add(new SavedRun.Entry(set.name(), mode, report.scores()));
    }
    if (compareWith != null && byMode.findValue("changes") == null) {
      client.err().println(compareWith + " has no run of " + set.name() + " in these modes.");
    }
    if (!client.wantsJson()) {
      EvalReport.printSet(result, listMisses, new Printer(client.out()));
    }
    return result;
  }

  private void check(
      QuestionSet set, Evaluation.Report report, String field, double bound, boolean isFloor) {
    Measure measure = Measure.named(field);
    OptionalDouble figure = report.scores().figure(measure);
    String subject = measure.heading() + " of " + set.name();
    if (figure.isEmpty()) {
      failures.add(subject + " was not measured: no question has what it needs.");
    } else if (isFloor ? figure.getAsDouble() < bound : figure.getAsDouble() > bound) {
      failures.add(
          subject
              + " is "
              + figure.getAsDouble()
              + (isFloor ? ", below " : ", above ")
              + bound
              + ".");
    }
  }

  private void printWhole(List<ObjectNode> reports) {
    if (reports.size() == 1) {
      client.print(reports.get(0), printer -> {});
      return;
    }
    ObjectNode whole = TenantApi.object();
    whole.putArray("sets").addAll(reports);
    whole.set("means", EvalReport.means(reports));
    client.print(
        whole,
        printer -> {
          printer.line("\nMeans over the sets that have each measure:");
          EvalReport.printModes(whole.path("means"), printer);
        });
  }

  /** Makes the set's own tenant, and removes from it what the corpus no longer has. */
  private TenantApi ownTenant(QuestionSet set) {
    String plain =
        Texts.head(set.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_-]", "-"), 45);
    TenantApi api = client.connect().forTenant("eval-" + plain + (noTitles ? "-untitled" : ""));
    api.send("PUT", api.tenantPath(), null);
    Set<String> wanted = new HashSet<>();
    set.documents().forEach(document -> wanted.add(document.path("id").asText()));
    for (JsonNode stored : api.all(api.tenantPath() + "/documents")) {
      if (!wanted.contains(stored.path("id").asText())) {
        api.delete(TenantApi.documentPath(stored.path("id").asText()));
      }
    }
    return api;
  }

  private void load(TenantApi api, List<ObjectNode> documents) {
    JobProgress progress = new JobProgress(api, client);
    progress.expect(documents.size());
    int next = 0;
    while (next < documents.size()) {
      ObjectNode body = TenantApi.object();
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
}
