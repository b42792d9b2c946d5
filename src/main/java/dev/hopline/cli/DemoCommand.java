package dev.hopline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.app.DataFolder;
import dev.hopline.app.Server;
import dev.hopline.app.Setting;
import dev.hopline.app.Settings;
import dev.hopline.cli.support.Environment;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Run the server with a sample handbook, and answer a two-hop question.",
    modelTransformer = ServerFlags.class)
final class DemoCommand implements Runnable {
  private static final String TENANT = "demo";

  @Spec private CommandSpec command;

  @Override
  public void run() {
    Map<String, String> values = ServerFlags.values(command);
    values.putIfAbsent(Setting.HOPLINE_LOG_LEVEL.name(), "warn");
    Settings settings = new Settings(values);
    Server server = ServeCommand.start(settings);
    PrintWriter out = command.commandLine().getOut();
    TenantApi api = new TenantApi(server.url(), server.adminKey(), TENANT);
    out.println("Loaded " + load(api) + " pages of a sample handbook into tenant \"demo\".");

    List<String> questions = resource("questions.txt").lines().toList();
    out.println();
    out.println("Q: " + questions.get(0));
    out.println();
    new Printer(out).answer(api.post("/query", TenantApi.object().put("query", questions.get(0))));
    printNextSteps(out, settings, server, questions);
    ServeCommand.waitForSignal();
  }

  private static int load(TenantApi api) {
    api.send("PUT", api.tenantPath(), null);
    ObjectNode batch = TenantApi.object();
    ArrayNode documents = batch.putArray("documents");
    for (String page : resource("pages.txt").lines().toList()) {
      documents.addObject().put("id", page).put("text", resource("handbook/" + page));
    }
    JsonNode job = api.post("/documents?wait=true", batch);
    if (!job.path("status").asText().equals("succeeded")) {
      throw new HoplineException(
          Problem.UNAVAILABLE,
          "The handbook could not be loaded. " + job.findPath("error").asText());
    }
    return documents.size();
  }

  private void printNextSteps(
      PrintWriter out, Settings settings, Server server, List<String> questions) {
    // The launcher script sets this variable to the command that started it.
    String launcher =
        Environment.of(command)
            .getOrDefault("HOPLINE_LAUNCHER", "java -jar " + System.getProperty("java.class.path"));
    String data =
        settings.isSet(Setting.HOPLINE_DATA) ? " --data " + new DataFolder(settings).root() : "";
    out.println();
    out.println("Hopline is listening on " + server.url() + " (Ctrl-C stops it).");
    out.println(ServeCommand.whereTheKeyIs(settings));
    out.println(ServeCommand.consoleLink(settings, server).line(TENANT));
    out.println("In another terminal, in this folder, try:");
    out.printf("  %s ask%s --tenant demo \"%s\"%n", launcher, data, questions.get(1));
    out.printf("  %s search%s --tenant demo \"%s\"%n", launcher, data, questions.get(2));
    out.printf("  %s ingest%s path/to/your/docs%n", launcher, data);
    out.printf("  %s ask%s \"a question about your docs\"%n", launcher, data);
  }

  private static String resource(String name) {
    try (InputStream file = DemoCommand.class.getResourceAsStream("/demo/" + name)) {
      return new String(requireNonNull(file, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
