package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "documents", description = "List documents, or show one.")
final class DocumentsCommand implements Runnable {
  @Mixin private Client client;

  @Parameters(arity = "0..1", paramLabel = "ID", description = "The document to show.")
  private @Nullable String id;

  @Option(names = "--prefix", description = "List only ids that start with this.")
  private String prefix = "";

  @Option(names = "--chunks", description = "Show the document's chunks in place of its text.")
  private boolean chunks;

  @Override
  public void run() {
    Api api = client.connect();
    if (id == null) {
      ArrayNode documents = api.all(api.tenantPath() + "/documents?prefix=" + Api.encode(prefix));
      client.printItems(documents, "No documents.", "id", "chunks", "title", "warnings");
      return;
    }
    JsonNode document = api.get(Api.documentPath(id) + (chunks ? "?include=chunks" : ""));
    client.print(document, printer -> show(document, printer));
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
