package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.ScopeOptions;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "delete",
    description = "Delete documents by id, by the start of their ids, or by metadata.")
final class DeleteCommand implements Runnable {
  @Mixin private ClientOptions client;

  @Parameters(paramLabel = "ID", description = "Documents to delete.")
  private List<String> ids = new ArrayList<>();

  @Mixin private ScopeOptions scope;

  @Option(names = "--dry-run", description = "With --prefix or --filter: only count.")
  private boolean dryRun;

  @Override
  public void run() {
    if (ids.isEmpty() != scope.isGiven() || (dryRun && !scope.isGiven())) {
      throw HoplineException.invalid(
          "Give either ids, or --prefix or --filter with or without --dry-run.");
    }
    TenantApi api = client.connect();
    ids.forEach(id -> api.delete(TenantApi.documentPath(id)));
    JsonNode reply =
        scope.isGiven()
            ? api.delete("/documents?wait=true&dryRun=" + dryRun + scope.parameters())
            : TenantApi.object().put("deleted", ids.size());
    int count = reply.path("deleted").asInt();
    String documents = count + (count == 1 ? " document." : " documents.");
    client.print(
        reply, printer -> printer.line((dryRun ? "Would delete " : "Deleted ") + documents));
  }
}
