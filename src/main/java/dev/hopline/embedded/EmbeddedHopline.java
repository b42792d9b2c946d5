package dev.hopline.embedded;

import dev.hopline.app.Server;
import dev.hopline.app.Setting;
import dev.hopline.app.Settings;
import dev.hopline.client.HoplineClient;
import dev.hopline.core.HoplineException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * A Hopline server inside this JVM.
 *
 * <pre>{@code
 * try (EmbeddedHopline hopline = EmbeddedHopline.start()) {
 *   TenantClient docs = hopline.client().tenant("default");
 *   docs.documents().put(NewDocument.of("parking", "Visitors park behind the workshop."));
 * }
 * }</pre>
 *
 * <p>It reads no settings from the environment, logs through the application's SLF4J, adds no
 * shutdown hook and never exits the JVM. Several can run side by side.
 */
public final class EmbeddedHopline implements AutoCloseable {
  private final Server server;
  private final HoplineClient client;
  private final @Nullable Path temporaryFolder;

  private EmbeddedHopline(Server server, @Nullable Path temporaryFolder) {
    this.server = server;
    this.client = HoplineClient.create(server.url(), server.adminKey());
    this.temporaryFolder = temporaryFolder;
  }

  /** Starts on a free loopback port, with a temporary folder that {@link #close} deletes. */
  public static EmbeddedHopline start() {
    return start(Map.of());
  }

  /**
   * Starts with settings, named as their environment variables are. A folder given as {@code
   * HOPLINE_DATA} is kept.
   *
   * @throws HoplineException if a setting is unknown or wrong, or the folder or the port is in use
   */
  public static EmbeddedHopline start(Map<String, String> settings) {
    settings.keySet().forEach(EmbeddedHopline::requireKnown);
    Map<String, String> values = new HashMap<>(settings);
    values.values().removeIf(String::isBlank);
    values.putIfAbsent(Setting.HOPLINE_PORT.name(), "0");
    Path temporary = values.containsKey(Setting.HOPLINE_DATA.name()) ? null : newFolder();
    if (temporary != null) {
      values.put(Setting.HOPLINE_DATA.name(), temporary.toString());
    }
    try {
      return new EmbeddedHopline(Server.start(new Settings(values)), temporary);
    } catch (RuntimeException e) {
      delete(temporary);
      throw e;
    }
  }

  private static void requireKnown(String name) {
    if (Arrays.stream(Setting.values()).noneMatch(setting -> setting.name().equals(name))) {
      throw HoplineException.invalid(
          "There is no setting " + name + ". Settings are named like HOPLINE_CHAT_MODEL.");
    }
  }

  private static Path newFolder() {
    try {
      return Files.createTempDirectory("hopline");
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot make a temporary folder", e);
    }
  }

  /** Its address, such as {@code http://127.0.0.1:40123}. */
  public String url() {
    return server.url();
  }

  /** The key that manages tenants. */
  public String adminKey() {
    return server.adminKey();
  }

  /** A client with the admin key, which is closed with the server. */
  public HoplineClient client() {
    return client;
  }

  /** Lets running requests finish, and stops the server's threads. */
  @Override
  public void close() {
    server.close();
    client.close();
    delete(temporaryFolder);
  }

  private static void delete(@Nullable Path folder) {
    try {
      if (folder != null && Files.exists(folder)) {
        PathUtils.deleteDirectory(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot delete " + folder, e);
    }
  }
}
