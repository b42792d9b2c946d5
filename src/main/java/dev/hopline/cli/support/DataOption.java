package dev.hopline.cli.support;

import dev.hopline.app.Setting;
import dev.hopline.app.Settings;
import dev.hopline.core.Internal;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Names the data folder, for commands that do not serve from it. */
@Internal
public final class DataOption {

  @Option(names = "--data", description = "A local server's data folder (HOPLINE_DATA).")
  private @Nullable String data;

  /** The environment's settings, with this flag on top. */
  public Settings settings(CommandSpec command) {
    Map<String, String> values = new HashMap<>(Environment.of(command));
    if (data != null) {
      values.put(Setting.HOPLINE_DATA.name(), data);
    }
    return new Settings(values);
  }
}
