package dev.hopline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.app.Setting;
import dev.hopline.app.Settings;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The link to the console that a starting server prints.
 *
 * <p>It holds the admin key only if output goes to a terminal, the server listens on loopback and
 * the key was generated. Other output may be logged, as a container's terminal is, and a configured
 * key may be shared with other servers. The key is in the fragment, which browsers do not send.
 */
record ConsoleLink(Settings settings, String url, String adminKey, boolean onTerminal) {
  private static final Set<String> LOOPBACK = Set.of("127.0.0.1", "::1", "localhost");

  /** The line to print. The link opens {@code tenant}, if one is given. */
  String line(@Nullable String tenant) {
    List<String> fields = new ArrayList<>();
    if (tenant != null) {
      fields.add("tenant=" + tenant);
    }
    if (signsIn()) {
      fields.add("key=" + URLEncoder.encode(adminKey, UTF_8));
    }
    String link = url + "/" + (fields.isEmpty() ? "" : "#" + String.join("&", fields));
    return (signsIn() ? "Open the console, signed in as admin: " : "Open the console: ") + link;
  }

  private boolean signsIn() {
    return onTerminal
        && !settings.isSet(Setting.HOPLINE_ADMIN_KEY)
        && LOOPBACK.contains(settings.text(Setting.HOPLINE_HOST));
  }

  @Override
  public String toString() {
    return "A link to " + url;
  }
}
