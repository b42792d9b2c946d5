package dev.hopline.cli;

import dev.hopline.app.Backups;
import dev.hopline.cli.support.DataOption;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backup", description = "Save the data folder to one file, also while serving.")
final class BackupCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private DataOption data;

  @Parameters(paramLabel = "FILE", description = "The zip file to write. It holds the saved keys.")
  private Path file = Path.of("");

  @Override
  public void run() {
    new Backups(data.settings(command)).write(file);
    command.commandLine().getOut().println("Backed up to " + file + ".");
  }
}
