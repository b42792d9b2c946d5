package dev.hopline.testing;

import dev.hopline.app.Server;
import dev.hopline.app.Settings;
import dev.hopline.core.Digests;
import dev.hopline.http.Route;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A real server in this process, on a free loopback port. It sees none of the environment. */
public final class TestServer implements AutoCloseable {
  private static TestServer shared;

  private final Server server;

  public TestServer(Path data, Map<String, String> settings) {
    Map<String, String> values = new HashMap<>(Map.of("HOPLINE_PORT", "0"));
    values.put("HOPLINE_DATA", data.toString());
    values.putAll(settings);
    this.server = Server.start(new Settings(values));
  }

  public TestServer(Path data) {
    this(data, Map.of());
  }

  /** One server with the default settings, for tests that only need a tenant of their own. */
  public static synchronized TestServer shared() {
    if (shared == null) {
      shared = new TestServer(Path.of("target", "test-data", Digests.random(6)));
    }
    return shared;
  }

  public static Client newTenant(Object... settings) {
    return shared().admin().newTenant(settings);
  }

  /** The admin key's client, in the default tenant. */
  public Client admin() {
    return new Client(server.url(), server.adminKey(), "default");
  }

  public List<Route> routes() {
    return server.routes();
  }

  @Override
  public void close() {
    server.close();
  }
}
