package dev.hopline.app;

import dev.hopline.http.Route;
import java.util.List;

/**
 * A running Hopline. Closing it lets running requests finish, hands unfinished work back to the
 * queue and saves the indexes; killing it instead loses nothing that was accepted.
 */
public final class Server implements AutoCloseable {
  private final OpenResources resources;
  private final String url;
  private final String adminKey;
  private final List<Route> routes;

  Server(OpenResources resources, String url, String adminKey, List<Route> routes) {
    this.resources = resources;
    this.url = url;
    this.adminKey = adminKey;
    this.routes = routes;
  }

  /** Starts a server, or throws a {@link HoplineException} that says in one line why it cannot. */
  public static Server start(Settings settings) {
    OpenResources resources = new OpenResources();
    try {
      return new Wiring(settings, resources).start();
    } catch (RuntimeException e) {
      resources.close();
      throw e;
    }
  }

  /** The address at which this machine reaches it. */
  public String url() {
    return url;
  }

  public String adminKey() {
    return adminKey;
  }

  public List<Route> routes() {
    return routes;
  }

  @Override
  public void close() {
    resources.close();
  }
}
