package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.TenantApi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "digest", description = "Say what changed in the documents, with citations.")
final class DigestCommand implements Runnable {
  @Mixin private ClientOptions client;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "A date or time (default a week ago).")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "A date or time (default now).")
  private @Nullable String until;

  @Option(
      names = "--prefix",
      description = "Only documents whose ids start with this, such as \"docs/\".")
  private String prefix = "";

  @Option(
      names = "--focus",
      paramLabel = "TEXT",
      description = "What to put first, such as \"pricing\".")
  private String focus = "";

  @Override
  public void run() {
    String query =
        "?prefix="
            + TenantApi.encode(prefix)
            + "&focus="
            + TenantApi.encode(focus)
            + (since == null ? "" : "&since=" + TenantApi.encode(since))
            + (until == null ? "" : "&until=" + TenantApi.encode(until));
    JsonNode digest = client.connect().get("/digest" + query);
    client.print(
        digest,
        printer -> {
          printer.line(digest.path("summary").asText());
          printer.citations(digest);
        });
  }
}
