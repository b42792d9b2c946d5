package dev.hopline.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.ScopeOptions;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "patch",
    description = "Change documents' metadata, or one's title or URL, without sending them again.")
final class PatchCommand implements Callable<Integer> {
  @Mixin private ClientOptions client;

  @Parameters(arity = "0..1", paramLabel = "ID", description = "The document to change.")
  private @Nullable String id;

  @Mixin private ScopeOptions scope;

  @Option(
      names = "--metadata",
      paramLabel = "JSON",
      description = "The keys to set; null removes one.")
  private @Nullable String metadata;

  @Option(names = "--title", description = "With an id: the new title, or \"\" for none.")
  private @Nullable String title;

  @Option(
      names = "--document-url",
      paramLabel = "URL",
      description = "With an id: the new URL, or \"\" for none.")
  private @Nullable String url;

  @Override
  public Integer call() {
    if ((id != null) == scope.isGiven()) {
      throw HoplineException.invalid("Give either an id, or --prefix or --filter.");
    }
    ObjectNode patch = TenantApi.object();
    if (metadata != null) {
      patch.set("metadata", ClientOptions.jsonFlag("--metadata", metadata));
    }
    if (title != null) {
      patch.put("title", title);
    }
    if (url != null) {
      patch.put("url", url);
    }
    if (patch.isEmpty()) {
      throw HoplineException.invalid(
          "Say what to change, with --metadata, --title or --document-url.");
    }
    TenantApi api = client.connect();
    String path =
        id != null ? TenantApi.documentPath(id) : "/documents?wait=false" + scope.parameters();
    return new JobProgress(api, client).follow(api.send("PATCH", api.tenantPath() + path, patch));
  }
}
