package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ask", description = "Get a cited answer.")
final class AskCommand implements Runnable {
  @Mixin private ClientOptions client;
  @Mixin private QueryOptions query;

  @Option(names = "--global", description = "The question is about the documents as a whole.")
  private boolean global;

  @Option(
      names = "--min-confidence",
      description = "Decline below this confidence, 0 to 1; 0 never declines.")
  private @Nullable Double minConfidence;

  @Override
  public void run() {
    TenantApi api = client.connect();
    ObjectNode body = query.body().put("scope", global ? "global" : "local");
    if (minConfidence != null) {
      body.put("minAnswerConfidence", minConfidence);
    }
    if (client.wantsJson()) {
      client.out().println(api.post("/query", body).toPrettyString());
      return;
    }
    Printer printer = new Printer(client.out());
    JsonNode answer;
    try {
      answer = api.streamAnswer(body, printer::piece);
    } finally {
      printer.endLine();
    }
    printer.citations(answer);
  }
}
