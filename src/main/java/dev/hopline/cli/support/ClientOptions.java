package dev.hopline.cli.support;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.app.Address;
import dev.hopline.app.DataFolder;
import dev.hopline.app.Setting;
import dev.hopline.app.Settings;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that all client commands share, and the connection they describe. */
@Internal
public final class ClientOptions {
  private static final Pattern LOOPBACK =
      Pattern.compile("http://(localhost|127(\\.\\d+){3}|\\[::1\\])(:\\d+)?");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--url", description = "The server (HOPLINE_URL, default the local one).")
  private @Nullable String url;

  @Option(
      names = {"-t", "--tenant"},
      description = "The tenant (HOPLINE_TENANT, default \"default\").")
  private @Nullable String tenant;

  @Mixin private DataOption data;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  public TenantApi connect() {
    Settings settings = data.settings(command);
    DataFolder folder = new DataFolder(settings);
    Optional<String> given = Optional.ofNullable(url).or(() -> variable("HOPLINE_URL"));
    String server =
        given
            .or(() -> lineOf(folder.urlFile()))
            .orElseGet(() -> Address.of(settings).url())
            .replaceFirst("/+$", "");
    if (!server.matches("https?://[\\w.\\[\\]:-]+(/[\\w./-]*)?")) {
      throw HoplineException.invalid("HOPLINE_URL (--url) must be like http://127.0.0.1:8642.");
    }
    // The admin key of this machine is not sent to another.
    boolean local = given.isEmpty() || LOOPBACK.matcher(server).matches();
    Optional<String> key = variable("HOPLINE_KEY");
    if (key.isEmpty() && local) {
      key = settings.optional(Setting.HOPLINE_ADMIN_KEY).or(() -> lineOf(folder.adminKeyFile()));
    }
    if (key.isEmpty() || !key.get().matches("[!-~]+")) {
      throw noKey(server, folder);
    }
    String tenantId =
        Optional.ofNullable(tenant)
            .or(() -> variable("HOPLINE_TENANT"))
            .orElse(TenantId.DEFAULT.value());
    return new TenantApi(server, key.get(), tenantId);
  }

  private static HoplineException noKey(String server, DataFolder folder) {
    // If no server is running, this throws, which is a more useful error than the missing key.
    new TenantApi(server, "none", TenantId.DEFAULT.value()).send("GET", "/health", null);
    return new HoplineException(
        Problem.UNAUTHORIZED,
        "There is no key for "
            + server
            + ". Set HOPLINE_KEY, or give --data if the server's folder is not "
            + folder.root());
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(Environment.of(command).get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  private static Optional<String> lineOf(Path file) {
    try {
      return Optional.of(Files.readString(file).strip());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Whether the user chose a tenant with the flag. */
  public boolean namesTenant() {
    return tenant != null;
  }

  public boolean wantsJson() {
    return json;
  }

  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints the reply as JSON if that was asked for, and otherwise for a person. */
  public void print(JsonNode reply, Consumer<Printer> forPerson) {
    if (json) {
      out().println(reply.toPrettyString());
    } else {
      forPerson.accept(new Printer(out()));
    }
  }

  /** Prints a list in the API's own form, or as a table of the given fields. */
  public void printItems(ArrayNode items, String ifEmpty, String... columns) {
    print(
        TenantApi.object().set("items", items), printer -> printer.table(items, ifEmpty, columns));
  }

  /** Reads the JSON object given with a flag. */
  public static ObjectNode jsonFlag(String flag, String value) {
    try {
      if (TenantApi.JSON.readTree(value) instanceof ObjectNode object) {
        return object;
      }
      throw HoplineException.invalid(flag + " must be a JSON object.");
    } catch (JsonProcessingException e) {
      throw HoplineException.invalid(
          flag + " is not valid JSON. Write it like '{\"team\":\"a\"}'.");
    }
  }
}
