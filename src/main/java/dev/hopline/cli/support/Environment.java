package dev.hopline.cli.support;

import dev.hopline.core.Internal;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The environment variables of one run, which tests replace. The root command extends this class,
 * so every subcommand can reach them.
 */
@Internal
public abstract class Environment {
  private final Map<String, String> variables;

  protected Environment(Map<String, String> variables) {
    this.variables = variables;
  }

  public static Map<String, String> of(CommandSpec command) {
    return ((Environment) command.root().userObject()).variables;
  }
}
