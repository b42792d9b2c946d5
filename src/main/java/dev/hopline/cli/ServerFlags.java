package dev.hopline.cli;

import dev.hopline.app.Setting;
import dev.hopline.cli.support.Environment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one flag for each setting that is no secret. */
final class ServerFlags implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    List<String> secrets = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      if (setting.isSecret()) {
        secrets.add("  " + setting + ": " + setting.description());
        continue;
      }
      String fallback = setting.defaultValue() == null ? "" : ", default " + setting.defaultValue();
      command.addOption(
          OptionSpec.builder(setting.flag())
              .paramLabel("VALUE")
              .type(String.class)
              .description(setting.description() + " (" + setting + fallback + ")")
              .build());
    }
    command
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .footerHeading("%nSet only in the environment:%n")
        .footer(secrets.toArray(String[]::new));
    return command;
  }

  /** The environment, overridden by the flags that were given. */
  static Map<String, String> values(CommandSpec command) {
    Map<String, String> values = new HashMap<>(Environment.of(command));
    for (Setting setting : Setting.values()) {
      OptionSpec flag = command.findOption(setting.flag());
      if (flag != null && flag.getValue() != null) {
        values.put(setting.name(), flag.getValue().toString());
      }
    }
    return values;
  }
}
