package dev.hopline.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.Environment;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sources",
    description = "List, put, show, sync or delete sources, or list what changed.",
    footer = {
      "",
      "  hopline sources put docs --type sitemap --from https://example.com/sitemap.xml --every 6h",
      "  hopline sources sync docs",
      "  hopline sources changes docs --since 2026-03-01"
    })
final class SourcesCommand implements Callable<Integer> {
  private enum Action {
    LIST,
    PUT,
    SHOW,
    SYNC,
    DELETE,
    CHANGES
  }

  @Mixin private ClientOptions client;
  @Mixin private SourceFlags flags;

  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "list (default), put, show, sync, delete or changes.")
  private Action action = Action.LIST;

  @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "The source.")
  private @Nullable String name;

  @Option(names = "--full", description = "With sync: fetch also what looks unchanged.")
  private boolean full;

  @Option(names = "--delete-documents", description = "With delete: its documents go too.")
  private boolean deleteDocuments;

  @Option(names = "--since", paramLabel = "TIME", description = "With changes: a date or time.")
  private String since = "0";

  @Option(names = "--summarize", description = "With changes: have the chat model word the diffs.")
  private boolean summarize;

  @Override
  public Integer call() {
    if (name == null && action != Action.LIST && action != Action.CHANGES) {
      throw HoplineException.invalid("Name the source, as in: hopline sources sync docs");
    }
    TenantApi api = client.connect();
    String path = "/sources/" + TenantApi.encode(requireNonNullElse(name, ""));
    switch (action) {
      case LIST -> list(api);
      case PUT -> put(api, path);
      case SHOW -> client.out().println(api.get(path).toPrettyString());
      case SYNC -> {
        return sync(api, path);
      }
      case DELETE -> delete(api, path);
      case CHANGES -> changes(api);
    }
    return 0;
  }

  private void list(TenantApi api) {
    ArrayNode sources = api.all(api.tenantPath() + "/sources");
    ArrayNode rows = TenantApi.JSON.createArrayNode();
    for (JsonNode source : sources) {
      JsonNode status = source.path("status");
      JsonNode run = status.path("lastRun");
      rows.addObject()
          .put("name", source.path("name").asText())
          .put("type", source.path("type").asText())
          .put("every", source.path("every").asText())
          .put("documents", status.path("documents").asText())
          .put("kept", status.path("keptDocuments").asText())
          .put("ran", run.path("at").asText("never"))
          .put("status", run.path("status").asText())
          .put("error", firstProblem(status));
    }
    String[] columns = {"name", "type", "every", "documents", "kept", "ran", "status", "error"};
    client.print(
        TenantApi.object().set("items", sources),
        printer -> printer.table(rows, "No sources.", columns));
  }

  private static String firstProblem(JsonNode status) {
    return Stream.of(
            "/error",
            "/lastRun/errors/0/error",
            "/kept/0/reason",
            "/notifyError",
            "/digestError",
            "/publishError")
        .map(place -> status.at(place).asText())
        .filter(problem -> !problem.isEmpty())
        .findFirst()
        .orElse("");
  }

  private void put(TenantApi api, String path) {
    JsonNode source =
        api.send("PUT", api.tenantPath() + path, flags.settings(Environment.of(command)));
    client.print(
        source,
        printer -> {
          printer.line("Source " + name + " is ready.");
          if (source.path("type").asText().equals("webhook")) {
            printer.line("Have the CMS post to " + api.tenantPath() + path + "/events");
          }
          if (source.has("secret")) {
            printer.line("Its secret, shown only now: " + source.path("secret").asText());
          }
          if (source.path("notify").has("secret")) {
            printer.line(
                "Its notifications' secret, shown only now: "
                    + source.at("/notify/secret").asText());
          }
        });
  }

  private int sync(TenantApi api, String path) {
    JsonNode started = api.post(path + "/sync?full=" + full, null);
    JobProgress progress = new JobProgress(api, client);
    progress.add(started);
    progress.awaitAllBut(0);
    JsonNode job = api.get("/jobs/" + started.path("id").asText());
    new Printer(client.err()).warnings(job);
    int deleted = Collections.frequency(job.path("results").findValuesAsText("status"), "deleted");
    JsonNode status = api.get(path).path("status");
    int kept = status.path("keptDocuments").asInt();
    progress.clearBar();
    printKept(status.path("kept"), kept);
    return progress.report(TenantApi.object().put("deleted", deleted).put("kept", kept));
  }

  /** One fault often keeps many documents, so each reason is given once. */
  private void printKept(JsonNode listed, int count) {
    Map<String, List<String>> idsByReason = new LinkedHashMap<>();
    for (JsonNode kept : listed) {
      idsByReason
          .computeIfAbsent(kept.path("reason").asText(), reason -> new ArrayList<>())
          .add(kept.path("documentId").asText());
    }
    Printer printer = new Printer(client.err());
    idsByReason.forEach(
        (reason, ids) -> {
          printer.line("Kept as stored: " + reason);
          ids.forEach(id -> printer.line("  " + id));
        });
    if (count > listed.size()) {
      printer.line((count - listed.size()) + " more were kept.");
    }
  }

  private void delete(TenantApi api, String path) {
    JsonNode reply = api.delete(path + "?deleteDocuments=" + deleteDocuments);
    String documents =
        deleteDocuments
            ? " and " + reply.path("deletedDocuments").asInt() + " documents."
            : ". Its documents stay, under the prefix " + name + "/";
    client.print(reply, printer -> printer.line("Deleted source " + name + documents));
  }

  private void changes(TenantApi api) {
    ArrayNode changes =
        api.all(
            api.tenantPath()
                + "/changes?summarize="
                + summarize
                + "&since="
                + TenantApi.encode(since)
                + (name == null ? "" : "&prefix=" + TenantApi.encode(name + "/")));
    client.print(
        TenantApi.object().set("items", changes),
        printer -> {
          if (changes.isEmpty()) {
            printer.line("No changes.");
          }
          changes.forEach(change -> print(printer, change));
        });
  }

  private static void print(Printer printer, JsonNode change) {
    printer.line(
        String.format(
            "%s  %-7s  %s",
            change.path("at").asText(),
            change.path("kind").asText(),
            change.path("documentId").asText()));
    printer.piece(change.path("summary").asText(change.path("diff").asText()).indent(4));
  }
}
