package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tenants", description = "List, create, show, reindex or delete tenants.")
final class TenantsCommand implements Callable<Integer> {
  private enum Action {
    LIST,
    CREATE,
    SHOW,
    REINDEX,
    DELETE
  }

  @Mixin private ClientOptions client;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "ACTION",
      description = "list (default), create, show, reindex or delete.")
  private Action action = Action.LIST;

  @Parameters(index = "1", arity = "0..1", paramLabel = "ID", description = "The tenant.")
  private @Nullable String id;

  @Option(
      names = "--settings",
      paramLabel = "JSON",
      description = "With create: settings to give the tenant, also if it exists.")
  private @Nullable String settings;

  @Override
  public Integer call() {
    if (id == null && (action == Action.CREATE || action == Action.DELETE)) {
      throw HoplineException.invalid("Name the tenant, as in: hopline tenants create acme");
    }
    TenantApi api = id == null ? client.connect() : client.connect().forTenant(id);
    switch (action) {
      case LIST ->
          client.printItems(
              api.all("/v1/tenants"),
              "No tenants.",
              "id",
              "documents",
              "chunks",
              "entities",
              "facts");
      case CREATE -> create(api);
      case SHOW -> client.out().println(api.get("").toPrettyString());
      case DELETE -> {
        api.delete("");
        client.print(
            TenantApi.object().put("deleted", id),
            printer -> printer.line("Deleted tenant " + id + "."));
      }
      case REINDEX -> {
        return new JobProgress(api, client).follow(api.post("/reindex", null));
      }
    }
    return 0;
  }

  private void create(TenantApi api) {
    JsonNode body =
        settings == null
            ? null
            : TenantApi.object().set("settings", ClientOptions.jsonFlag("--settings", settings));
    JsonNode tenant = api.send("PUT", api.tenantPath(), body);
    client.print(tenant, printer -> printer.line("Tenant " + id + " is ready."));
  }
}
