package dev.hopline.cli;

import dev.hopline.app.Backups;
import dev.hopline.cli.support.DataOption;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "restore",
    description = "Fill a data folder that is not being served from a backup.")
final class RestoreCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private DataOption data;

  @Parameters(paramLabel = "FILE", description = "A file that backup wrote.")
  private Path file = Path.of("");

  @Option(names = "--force", description = "Replace the data that the folder holds.")
  private boolean force;

  @Override
  public void run() {
    new Backups(data.settings(command)).restore(file, force);
    command
        .commandLine()
        .getOut()
        .println("Restored. Each tenant's first search rebuilds its index.");
  }
}
