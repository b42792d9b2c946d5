package dev.hopline.read.ocr;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.read.ReadLimits;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Finds and runs other programs. */
@Internal
public final class Programs {
  private Programs() {}

  /** The path of a program that is given by its path, or by its name on the PATH. */
  public static Optional<String> find(String command) {
    String folders =
        command.contains(File.separator) ? "" : System.getenv().getOrDefault("PATH", "");
    return Arrays.stream(folders.split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(Path.of(folder, command), Path.of(folder, command + ".exe")))
        .filter(
            path ->
                path.getParent() != null && Files.isRegularFile(path) && Files.isExecutable(path))
        .map(Path::toString)
        .findFirst();
  }

  /** What the program prints for the input; empty if it fails. An interrupt ends it. */
  static Optional<String> run(List<String> arguments, byte[] input) {
    ProcessBuilder builder =
        new ProcessBuilder(arguments).redirectError(ProcessBuilder.Redirect.DISCARD);
    // The server's own environment holds keys.
    builder
        .environment()
        .keySet()
        .retainAll(Set.of("PATH", "TESSDATA_PREFIX", "LD_LIBRARY_PATH", "SystemRoot"));
    builder.environment().put("OMP_THREAD_LIMIT", "1");
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      return Optional.empty();
    }
    // Pipe I/O cannot be interrupted, so it runs on another thread while this one waits.
    FutureTask<Optional<String>> exchange = new FutureTask<>(() -> exchange(process, input));
    Threads.named("ocr").newThread(exchange).start();
    try {
      return Threads.join(exchange);
    } finally {
      process.destroyForcibly();
    }
  }

  private static Optional<String> exchange(Process process, byte[] input)
      throws InterruptedException {
    try (InputStream output = process.getInputStream()) {
      try (OutputStream toProgram = process.getOutputStream()) {
        toProgram.write(input);
      }
      String text = new String(output.readNBytes(ReadLimits.TEXT_CHARS), UTF_8);
      return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
