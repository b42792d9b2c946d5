package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.cli.support.ClientOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "search", description = "Find passages and facts.")
final class SearchCommand implements Runnable {
  @Mixin private ClientOptions client;
  @Mixin private QueryOptions query;

  @Override
  public void run() {
    JsonNode reply = client.connect().post("/search", query.body());
    client.print(reply, printer -> printer.hits(reply));
  }
}
