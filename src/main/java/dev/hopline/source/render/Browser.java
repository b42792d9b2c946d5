package dev.hopline.source.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Texts;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.openqa.selenium.devtools.Command;
import org.openqa.selenium.devtools.Connection;
import org.openqa.selenium.devtools.Event;
import org.openqa.selenium.devtools.idealized.target.model.SessionID;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.json.JsonInput;
import org.openqa.selenium.remote.http.ClientConfig;

/**
 * One headless Chromium without a network, and the DevTools connection to it. Closing it ends all
 * its processes.
 */
final class Browser implements AutoCloseable {
  private static final Duration START_TIME = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration EXIT_TIME = Duration.ofSeconds(2);
  private static final int MAX_MEGABYTES = 1_024;
  private static final int ERROR_CHARS = 300;
  private static final Pattern PRIVATE_MEMORY = Pattern.compile("Rss(?:Anon|Shmem):\\s*(\\d+) kB");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Chromium reads the pipe at descriptor 3 and writes it at 4, which Java cannot set up. */
  private static final String THROUGH_PIPE = "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null >/dev/null";

  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--remote-debugging-pipe",
          // No name or address resolves, not even the proxy's, and WebRTC may use nothing else.
          "--host-resolver-rules=MAP * ~NOTFOUND",
          "--proxy-server=http://nowhere.invalid",
          "--proxy-bypass-list=<-loopback>",
          "--webrtc-ip-handling-policy=disable_non_proxied_udp",
          "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
          "--disable-quic",
          "--disable-features=HttpsUpgrades,MediaRouter,OptimizationHints,Translate",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-component-extensions-with-background-pages",
          "--disable-extensions",
          "--disable-sync",
          "--disable-breakpad",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--no-first-run",
          "--no-startup-window",
          "--mute-audio",
          "--block-new-web-contents",
          "--renderer-process-limit=4",
          "--js-flags=--max-old-space-size=512");

  private final Process process;
  private final Path profile;
  private final Connection connection;
  private String version = "";
  private volatile boolean crashed;

  private Browser(Process process, Path profile, int maxBytes) {
    this.process = process;
    this.profile = profile;
    // Escapes can make a message several times as long as the page in it.
    DevToolsPipe pipe = new DevToolsPipe(process, 2L * maxBytes + (1 << 20));
    this.connection = new Connection(pipe, "ws://pipe", ClientConfig.defaultConfig());
  }

  static Browser start(String program, Path profiles, int maxBytes) {
    Browser browser;
    try {
      Path profile = Files.createTempDirectory(Files.createDirectories(profiles), "browser");
      browser = new Browser(launch(program, profile), profile, maxBytes);
    } catch (IOException e) {
      throw HoplineException.invalid(
          "The browser in HOPLINE_BROWSER cannot be started: " + e.getMessage());
    }
    try {
      browser.version =
          browser
              .call(null, "Browser.getVersion", Map.of(), Instant.now().plus(START_TIME))
              .path("product")
              .asText();
      browser.on("Inspector.targetCrashed", event -> browser.crashed = true);
      return browser;
    } catch (UpstreamException e) {
      String said = browser.lastError();
      browser.close();
      throw HoplineException.invalid(
          "The browser in HOPLINE_BROWSER did not start as Chromium does. " + said);
    } catch (RuntimeException e) {
      browser.close();
      throw e;
    }
  }

  private static Process launch(String program, Path profile) throws IOException {
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", THROUGH_PIPE, program));
    command.addAll(FLAGS);
    command.add("--user-data-dir=" + profile);
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root with its sandbox on.
      command.add("--no-sandbox");
    }
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(profile.resolve("errors").toFile());
    // The server's own environment holds keys.
    builder.environment().keySet().retainAll(Set.of("PATH", "LD_LIBRARY_PATH", "LANG", "TMPDIR"));
    builder.environment().put("HOME", profile.toString());
    return builder.start();
  }

  private String lastError() {
    try (Stream<String> lines = Files.lines(profile.resolve("errors"), ISO_8859_1)) {
      return Texts.head(
          lines.filter(line -> !line.isBlank()).reduce("", (earlier, later) -> later), ERROR_CHARS);
    } catch (IOException e) {
      return "";
    }
  }

  String version() {
    return version;
  }

  /**
   * Sends a command, to a tab's session or with none to the browser, and does not wait for its
   * result.
   */
  CompletableFuture<JsonNode> send(
      @Nullable String session, String method, Map<String, Object> parameters) {
    Function<JsonInput, JsonNode> reader = Browser::read;
    return connection.send(
        session == null ? null : new SessionID(session), new Command<>(method, parameters, reader));
  }

  /** Sends a command and waits, for as long as the browser is alive and within its limits. */
  JsonNode call(
      @Nullable String session, String method, Map<String, Object> parameters, Instant deadline) {
    CompletableFuture<JsonNode> result = send(session, method, parameters);
    while (true) {
      requireHealthy(deadline);
      try {
        return result.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWorking) {
        Threads.stopIfInterrupted();
      } catch (ExecutionException refused) {
        // A command fails while the page changes under it, and its caller then asks again.
        return MissingNode.getInstance();
      } catch (InterruptedException e) {
        throw Threads.interrupted();
      }
    }
  }

  /**
   * The listener runs on a thread of the connection, and may be called for several events at once.
   */
  void on(String event, Consumer<JsonNode> listener) {
    connection.addListener(
        new Event<>(event, Browser::read), (sequence, parameters) -> listener.accept(parameters));
  }

  private static JsonNode read(JsonInput input) {
    Object value = input.read(Json.MAP_TYPE);
    return JSON.valueToTree(value);
  }

  private void requireHealthy(Instant deadline) {
    if (crashed || !process.isAlive()) {
      throw failure("The browser crashed on the page, or the page used up its memory.");
    }
    if (Instant.now().isAfter(deadline)) {
      throw failure(
          "The page did not finish loading in the browser in time (HOPLINE_FETCH_TIMEOUT).");
    }
    if (processes().stream().mapToLong(Browser::kilobytesOf).sum() > MAX_MEGABYTES * 1_024L) {
      throw failure("The page needs more than " + MAX_MEGABYTES + " MB of memory in the browser.");
    }
  }

  /** Known only on Linux. Elsewhere just the limit on JavaScript's heap applies. */
  private static long kilobytesOf(ProcessHandle one) {
    try {
      String status =
          Files.readString(Path.of("/proc", String.valueOf(one.pid()), "status"), ISO_8859_1);
      return PRIVATE_MEMORY
          .matcher(status)
          .results()
          .mapToLong(size -> Long.parseLong(size.group(1)))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }

  private List<ProcessHandle> processes() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
  }

  static UpstreamException failure(String detail) {
    return new UpstreamException(UpstreamException.Kind.THIS_CALL, detail);
  }

  @Override
  public void close() {
    List<ProcessHandle> all = processes();
    // Given a moment, Chromium removes its own temporary files. The pipe may be blocked, so it is
    // not used.
    process.toHandle().destroy();
    process.onExit().completeOnTimeout(process, EXIT_TIME.toMillis(), TimeUnit.MILLISECONDS).join();
    all.forEach(ProcessHandle::destroyForcibly);
    connection.close();
    FileUtils.deleteQuietly(profile.toFile());
  }
}
