package dev.hopline.app;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.http.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Locale;

/** Where the server listens. */
@Internal
public record Address(String host, int port) {
  private static final int MAX_PORT = 65_535;

  public static Address of(Settings settings) {
    return new Address(
        settings.text(Setting.HOPLINE_HOST),
        (int) settings.number(Setting.HOPLINE_PORT, 0, MAX_PORT));
  }

  /** The URL by which this machine reaches it. */
  public String url() {
    String name = host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
    return "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + port;
  }

  /** Fails if the port is in use. Called before the slow parts of start-up. */
  void requireFree() {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(new InetSocketAddress(host, port));
    } catch (IOException e) {
      throw taken(e);
    }
  }

  /** Starts the server here and returns its URL. */
  String listen(HttpServer http) {
    try {
      return new Address(host, http.start(host, port)).url();
    } catch (RuntimeException e) {
      throw taken(e);
    }
  }

  private HoplineException taken(Exception failure) {
    return new HoplineException(
        Problem.CONFLICT,
        String.format(
            Locale.ROOT,
            "Cannot listen on %s port %d: %s. Choose another with --port or --host.",
            host,
            port,
            failure.getMessage()),
        failure);
  }
}
