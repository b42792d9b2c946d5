package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.ScopeOptions;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "keys", description = "List, create or revoke a tenant's keys.")
final class KeysCommand implements Runnable {
  private enum Action {
    LIST,
    CREATE,
    REVOKE
  }

  @Mixin private ClientOptions client;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "list (default), create or revoke.")
  private Action action = Action.LIST;

  @Parameters(index = "1", arity = "0..1", paramLabel = "ID", description = "The key to revoke.")
  private @Nullable String id;

  @Option(names = "--role", description = "With create: read (default) or write.")
  private String role = "read";

  @Option(names = "--name", description = "With create: a label for the key.")
  private @Nullable String name;

  @Mixin private ScopeOptions scope;

  @Option(
      names = "--expires-at",
      paramLabel = "TIME",
      description = "With create: when the key ends, such as 2030-01-31.")
  private @Nullable String expiresAt;

  @Override
  public void run() {
    if ((id == null) == (action == Action.REVOKE)) {
      throw HoplineException.invalid(
          "Only revoke takes an id, that of a key. Choose the tenant with --tenant.");
    }
    if (action != Action.CREATE && (scope.isGiven() || expiresAt != null)) {
      throw HoplineException.invalid("Only create takes --prefix, --filter and --expires-at.");
    }
    TenantApi api = client.connect();
    if (id != null) {
      api.delete("/keys/" + TenantApi.encode(id));
      client.print(
          TenantApi.object().put("revoked", id), printer -> printer.line("Revoked " + id + "."));
    } else if (action == Action.CREATE) {
      JsonNode key =
          api.post(
              "/keys",
              scope.body().put("role", role).put("name", name).put("expiresAt", expiresAt));
      client.err().println("Created " + key.path("id").asText() + ". It is shown only this once:");
      client.print(key, printer -> printer.line(key.path("key").asText()));
    } else {
      ArrayNode keys = api.all(api.tenantPath() + "/keys");
      client.print(TenantApi.object().set("items", keys), printer -> list(keys, printer));
    }
  }

  private static void list(ArrayNode keys, Printer printer) {
    ArrayNode rows = TenantApi.JSON.createArrayNode();
    for (JsonNode key : keys) {
      ObjectNode row = key.deepCopy();
      rows.add(row.put("filter", key.path("filter").toString()));
    }
    printer.table(
        rows, "No keys.", "id", "role", "name", "createdAt", "expiresAt", "prefix", "filter");
  }
}
