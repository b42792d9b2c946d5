package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.TenantApi;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "move", description = "Give a new id to a document, or to all under a prefix.")
final class MoveCommand implements Runnable {
  @Mixin private ClientOptions client;

  @Parameters(index = "0", paramLabel = "FROM", description = "The id as it is.")
  private String from = "";

  @Parameters(index = "1", paramLabel = "TO", description = "The new id.")
  private String to = "";

  @Option(names = "--prefix", description = "FROM and TO are the starts of ids, such as folders.")
  private boolean prefix;

  @Override
  public void run() {
    ObjectNode move = TenantApi.object().put("from", from).put("to", to).put("prefix", prefix);
    JsonNode job = client.connect().post("/moves", move);
    int count = job.path("total").asInt();
    client.print(
        job,
        printer -> printer.line("Moved " + count + (count == 1 ? " document." : " documents.")));
  }
}
