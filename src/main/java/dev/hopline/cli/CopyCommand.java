package dev.hopline.cli;

import dev.hopline.app.DataCopy;
import dev.hopline.app.DataFolder;
import dev.hopline.app.Settings;
import dev.hopline.cli.support.DataOption;
import dev.hopline.cli.support.ProgressLine;
import dev.hopline.store.sql.PostgresCopy;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "copy",
    description = "Copy a stopped server's data into an empty PostgreSQL database.")
final class CopyCommand implements Runnable {
  @Spec private CommandSpec command;
  @Mixin private DataOption data;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "JDBC_URL",
      description = "The database. Its password may be in HOPLINE_DATABASE_PASSWORD.")
  private String url = "";

  private String currentTable = "";

  @Override
  public void run() {
    Settings settings = data.settings(command);
    ProgressLine bar = new ProgressLine(command.commandLine().getErr());
    PostgresCopy.Result result;
    try {
      result =
          DataCopy.toPostgresql(
              settings, url, (table, done, total) -> show(bar, table, done, total));
    } finally {
      bar.clear();
    }
    Map<String, Long> rows = result.rows();
    PrintWriter out = command.commandLine().getOut();
    out.printf(
        Locale.ROOT,
        "%s %d tenants, %d documents, %d chunks and %d facts. The counts of all %d tables agree.%n",
        result.wasThere() ? "An earlier run has already copied" : "Copied",
        rows.get("tenants"),
        rows.get("documents"),
        rows.get("chunks"),
        rows.get("facts"),
        rows.size());
    out.println(
        "Now serve with HOPLINE_DATABASE_URL set. Keep admin.key and secret.key of "
            + new DataFolder(settings).root()
            + ": every node needs them.");
  }

  private void show(ProgressLine bar, String table, long done, long total) {
    if (!table.equals(currentTable)) {
      currentTable = table;
      bar.clear();
      command
          .commandLine()
          .getErr()
          .println("Copying " + table + " (" + done + "/" + total + " rows)");
    }
    bar.show(done, total);
  }
}
