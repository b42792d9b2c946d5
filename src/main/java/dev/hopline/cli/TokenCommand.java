package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.ScopeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "token", description = "Make a short-lived token that reads only some documents.")
final class TokenCommand implements Runnable {
  @Mixin private ClientOptions client;
  @Mixin private ScopeOptions scope;

  @Option(
      names = "--expires-in",
      paramLabel = "SECONDS",
      description = "How long it lasts (default 900, at most a day).")
  private @Nullable Integer expiresIn;

  @Override
  public void run() {
    JsonNode token = client.connect().post("/tokens", scope.body().put("expiresIn", expiresIn));
    client.err().println("It expires at " + token.path("expiresAt").asText() + ".");
    client.print(token, printer -> printer.line(token.path("token").asText()));
  }
}
