package dev.hopline.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar as a process of its own, which a test can kill. */
public final class JarServer implements AutoCloseable {
  public static final String ADMIN_KEY = "admin-key-for-tests";

  public static final Path JAR = Path.of(System.getProperty("hopline.jar", "target/hopline.jar"));
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
  private static final Pattern LISTENING = Pattern.compile("listening on (http://[\\d.:]+)");

  private final Process process;
  private final Path log;
  private final String url;

  /** Runs {@code hopline serve}, or another command that serves, in that working folder. */
  public JarServer(Path folder, Map<String, String> settings, String command) throws IOException {
    this(folder, settings, hopline(folder, command, "--port", "0"));
  }

  /** Serves with the optimising compiler on, which pays off only in long runs. */
  public static JarServer atFullSpeed(Path jar, Path folder, Map<String, String> settings)
      throws IOException {
    ProcessBuilder builder = run(jar, folder, "serve", "--port", "0");
    builder.command().remove(QUICK_START);
    return new JarServer(folder, settings, builder);
  }

  private JarServer(Path folder, Map<String, String> settings, ProcessBuilder builder)
      throws IOException {
    this.log = Files.createTempFile(Files.createDirectories(folder), "server", ".log");
    builder.environment().put("HOPLINE_ADMIN_KEY", ADMIN_KEY);
    builder.environment().putAll(settings);
    this.process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await()
        .pollInterval(Duration.ofMillis(50))
        .atMost(Duration.ofMinutes(2))
        .until(() -> !process.isAlive() || LISTENING.matcher(log()).find());
    Matcher listening = LISTENING.matcher(log());
    assertThat(listening.find()).as(log()).isTrue();
    this.url = listening.group(1);
  }

  public JarServer(Path folder, Map<String, String> settings) throws IOException {
    this(folder, settings, "serve");
  }

  /** A run of the jar with a small heap, and with none of the developer's own settings. */
  public static ProcessBuilder hopline(Path folder, String... arguments) {
    return run(JAR, folder, arguments);
  }

  private static ProcessBuilder run(Path jar, Path folder, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", QUICK_START, "-jar"));
    command.add(jar.toAbsolutePath().toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(HOPLINE|OPENAI|PINECONE)_.*"));
    return builder;
  }

  public Client admin() {
    return new Client(url, ADMIN_KEY, "default");
  }

  public String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  public Duration cpuTime() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  public long pid() {
    return process.pid();
  }

  /** Asks it to stop, as Ctrl-C or an orchestrator would. */
  public void stop() {
    process.destroy();
    process.onExit().join();
  }

  /** Kills it without warning. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
