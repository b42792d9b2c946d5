package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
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

  @Mixin private Client client;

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

  @Override
  public void run() {
    if ((id == null) == (action == Action.REVOKE)) {
      throw HoplineException.invalid(
          "Only revoke takes an id, that of a key. Choose the tenant with --tenant.");
    }
    Api api = client.connect();
    if (id != null) {
      api.delete("/keys/" + Api.encode(id));
      client.print(Api.object().put("revoked", id), printer -> printer.line("Revoked " + id + "."));
    } else if (action == Action.CREATE) {
      JsonNode key = api.post("/keys", Api.object().put("role", role).put("name", name));
      client.err().println("Created " + key.path("id").asText() + ". It is shown only this once:");
      client.print(key, printer -> printer.line(key.path("key").asText()));
    } else {
      client.printItems(
          api.all(api.tenantPath() + "/keys"), "No keys.", "id", "role", "name", "createdAt");
    }
  }
}
