package dev.hopline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.app.Doctor;
import dev.hopline.app.Settings;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.core.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "doctor",
    description = "Try each configured service once, and say what is wrong and how to mend it.",
    modelTransformer = ServerFlags.class)
final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  private final List<Doctor.Check> checks = new ArrayList<>();

  @Override
  public Integer call() {
    new Doctor(new Settings(ServerFlags.values(command)), this::report).run();
    boolean ok = checks.stream().allMatch(Doctor.Check::ok);
    if (json) {
      JsonNode all =
          TenantApi.object().put("ok", ok).set("checks", TenantApi.JSON.valueToTree(checks));
      command.commandLine().getOut().println(all.toPrettyString());
    }
    return ok ? 0 : 1;
  }

  private void report(Doctor.Check check) {
    checks.add(check);
    if (!json) {
      Printer printer = new Printer(command.commandLine().getOut());
      printer.line(
          String.format(
              "%-6s  %s: %s",
              check.ok() ? "ok" : "FAILED", check.name(), Texts.oneLine(check.detail())));
      if (!check.remedy().isEmpty()) {
        printer.line("        " + check.remedy());
      }
    }
  }
}
