package dev.hopline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.cli.eval.EvalCommand;
import dev.hopline.cli.ingest.IngestCommand;
import dev.hopline.cli.support.Environment;
import dev.hopline.client.ConnectionException;
import dev.hopline.client.HoplineClientException;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Texts;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code hopline} command. It exits with 1 on failure, and with 2 if it was called wrongly. */
@Command(
    name = "hopline",
    description = "A GraphRAG retrieval server. Start with: hopline demo",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    usageHelpWidth = 100,
    subcommands = {
      ServeCommand.class,
      DemoCommand.class,
      IngestCommand.class,
      SearchCommand.class,
      AskCommand.class,
      DocumentsCommand.class,
      PatchCommand.class,
      MoveCommand.class,
      DeleteCommand.class,
      SourcesCommand.class,
      DigestCommand.class,
      TenantsCommand.class,
      KeysCommand.class,
      TokenCommand.class,
      GraphCommand.class,
      EvalCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      CopyCommand.class,
      DoctorCommand.class
    })
public final class Main extends Environment {
  private Main(Map<String, String> environment) {
    super(environment);
  }

  public static void main(String[] arguments) {
    // Logback does not find this file by itself, so an application that embeds Hopline keeps its
    // own.
    System.getProperties().putIfAbsent("logback.configurationFile", "dev/hopline/cli/logback.xml");
    System.exit(run(System.getenv(), utf8(System.out), utf8(System.err), arguments));
  }

  static int run(
      Map<String, String> environment, PrintWriter out, PrintWriter err, String... arguments) {
    return new CommandLine(new Main(environment))
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(Main::explainUsage)
        .setExecutionExceptionHandler(Main::explainFailure)
        .execute(arguments);
  }

  private static int explainUsage(CommandLine.ParameterException failure, String[] arguments) {
    CommandLine command = failure.getCommandLine();
    if (arguments.length == 0) {
      command.usage(command.getErr());
    } else {
      String help = command.getCommandSpec().qualifiedName() + " --help";
      command.getErr().println("hopline: " + failure.getMessage() + ". See " + help);
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static int explainFailure(
      Exception failure, CommandLine command, CommandLine.ParseResult parsed) throws Exception {
    if (!(failure instanceof HoplineException || failure instanceof HoplineClientException)) {
      throw failure;
    }
    boolean noServer =
        failure instanceof ConnectionException lost
            && lost.reason() == ConnectionException.Reason.UNREACHABLE;
    String advice = noServer ? " Start one with \"hopline serve\", or set HOPLINE_URL." : "";
    command.getErr().println("hopline: " + Texts.oneLine(failure.getMessage() + advice));
    return CommandLine.ExitCode.SOFTWARE;
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), true);
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"Hopline " + requireNonNullElse(version, "(not packaged)")};
    }
  }
}
