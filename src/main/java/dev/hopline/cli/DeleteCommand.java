package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.core.HoplineException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "delete", description = "Delete documents by id, or by the start of their ids.")
final class DeleteCommand implements Runnable {
  @Mixin private Client client;

  @Parameters(paramLabel = "ID", description = "Documents to delete.")
  private List<String> ids = new ArrayList<>();

  @Option(names = "--prefix", description = "Delete all whose ids start with this.")
  private @Nullable String prefix;

  @Option(names = "--dry-run", description = "With --prefix: only count.")
  private boolean dryRun;

  @Override
  public void run() {
    if (ids.isEmpty() == (prefix == null) || (dryRun && prefix == null)) {
      throw HoplineException.invalid("Give either ids, or --prefix with or without --dry-run.");
    }
    Api api = client.connect();
    ids.forEach(id -> api.delete(Api.documentPath(id)));
    JsonNode reply =
        prefix == null
            ? Api.object().put("deleted", ids.size())
            : api.delete("/documents?prefix=" + Api.encode(prefix) + "&dryRun=" + dryRun);
    int count = reply.path("deleted").asInt();
    String documents = count + (count == 1 ? " document." : " documents.");
    client.print(
        reply, printer -> printer.line((dryRun ? "Would delete " : "Deleted ") + documents));
  }
}
