package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.ScopeOptions;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.Readiness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "documents", description = "List documents, or show one.")
final class DocumentsCommand implements Runnable {
  @Mixin private ClientOptions client;

  @Parameters(arity = "0..1", paramLabel = "ID", description = "The document to show.")
  private @Nullable String id;

  @Mixin private ScopeOptions scope;

  @Option(
      names = "--max-readiness",
      paramLabel = "SCORE",
      description = "List only documents that score at most this, from 0 to 100.")
  private int maxReadiness = Readiness.BEST;

  @Option(names = "--chunks", description = "Show the document's chunks in place of its text.")
  private boolean chunks;

  @Override
  public void run() {
    TenantApi api = client.connect();
    if (id == null) {
      String query = "?maxReadiness=" + maxReadiness + scope.parameters();
      ArrayNode documents = api.all(api.tenantPath() + "/documents" + query);
      client.print(TenantApi.object().set("items", documents), printer -> list(documents, printer));
      return;
    }
    JsonNode document = api.get(TenantApi.documentPath(id) + (chunks ? "?include=chunks" : ""));
    client.print(document, printer -> show(document, printer));
  }

  private static void list(ArrayNode documents, Printer printer) {
    ArrayNode rows = TenantApi.JSON.createArrayNode();
    for (JsonNode document : documents) {
      ObjectNode row = document.deepCopy();
      row.set("readiness", document.at("/readiness/score"));
      rows.add(row.set("reasons", document.at("/readiness/reasons")));
    }
    printer.table(
        rows, "No documents.", "id", "chunks", "title", "readiness", "reasons", "warnings");
  }

  private void show(JsonNode document, Printer printer) {
    if (!chunks) {
      printer.line(document.path("markdown").asText().stripTrailing());
    }
    for (JsonNode chunk : document.path("chunkList")) {
      printer.line("--- " + chunk.path("id").asText() + " " + chunk.path("headings"));
      printer.line(chunk.path("text").asText());
    }
  }
}
