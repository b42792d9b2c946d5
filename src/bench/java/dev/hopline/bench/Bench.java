package dev.hopline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hopline.app.Setting;
import dev.hopline.core.Threads;
import dev.hopline.model.onnx.Hub;
import dev.hopline.model.onnx.ModelAddress;
import dev.hopline.model.onnx.ModelFiles;
import dev.hopline.model.onnx.ModelFinder;
import dev.hopline.testing.Client;
import dev.hopline.testing.JarServer;
import dev.hopline.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;

/** What the benchmarks share. */
public final class Bench {
  private static final AtomicInteger SEARCHES = new AtomicInteger();

  private Bench() {}

  /** Where a benchmark keeps its data. */
  public static Path folder(String name) {
    return Path.of(System.getProperty("work", "target/bench"), name).toAbsolutePath();
  }

  /** The files of the model at an address such as {@code file:FOLDER}. */
  public static ModelFiles model(String address) {
    Hub hub = new Hub(Setting.HF_ENDPOINT.defaultValue(), null);
    return new ModelFinder(folder("models"), hub).find(ModelAddress.parse(address));
  }

  static Path emptyFolder(String name) throws IOException {
    IOUtils.rm(folder(name));
    return Files.createDirectories(folder(name));
  }

  /** The packaged server with a 512 MB heap and no rate limit to speak of. */
  static JarServer serve(Path folder, Map<String, String> more) throws IOException {
    return serve(JarServer.JAR, folder, more);
  }

  static JarServer serve(Path jar, Path folder, Map<String, String> more) throws IOException {
    Map<String, String> settings = new HashMap<>(more);
    settings.put("HOPLINE_REQUESTS_PER_SECOND", "100000");
    settings.put("HOPLINE_LOG_LEVEL", "warn");
    return JarServer.atFullSpeed(jar, folder, settings);
  }

  /** Waits until the server has finished what it does in the background, such as merging. */
  static void awaitIdle(JarServer server) {
    Duration before;
    do {
      before = server.cpuTime();
      Threads.sleep(Duration.ofSeconds(3));
    } while (server.cpuTime().minus(before).toMillis() > 200);
  }

  /** Searches until the tenant's index is built. */
  static void awaitIndex(Client tenant) {
    Reply reply;
    do {
      reply = tenant.post("search", Client.json("query", "first"));
    } while (reply.status() == 503 && reply.json().has("progress"));
    reply.ok();
  }

  static Path databaseIn(Path folder) {
    return folder.resolve("hopline-data").resolve("hopline.db");
  }

  public static List<JsonNode> lines(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(Client::parse).toList();
  }

  static List<String> questionsOf(Path set) throws IOException {
    return lines(set.resolve("questions.jsonl")).stream()
        .map(line -> line.path("question").asText())
        .toList();
  }

  /** Times one search. Its query ends in white space of its own, so that it is in no cache. */
  static double searchMillis(Client tenant, String mode, String question) {
    String space =
        Integer.toBinaryString(SEARCHES.incrementAndGet()).replace('0', ' ').replace('1', '\t');
    String body = Client.json("query", question + space, "mode", mode).toString();
    return millisOf(() -> tenant.post("search", body).expect(200));
  }

  static <T> List<List<T>> slices(List<T> all, int size) {
    List<List<T>> slices = new ArrayList<>();
    for (int from = 0; from < all.size(); from += size) {
      slices.add(all.subList(from, Math.min(all.size(), from + size)));
    }
    return slices;
  }

  static double millisOf(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  static double percentile(Collection<Double> values, double share) {
    return values.stream().sorted().toList().get((int) Math.ceil(share * values.size()) - 1);
  }

  /** Runs the work on that many threads, each with its number, and waits for all. */
  static void inParallel(int threads, IntConsumer work) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      IntStream.range(0, threads)
          .mapToObj(thread -> pool.submit(() -> work.accept(thread)))
          .toList()
          .forEach(Threads::join);
    } finally {
      pool.shutdownNow();
    }
  }
}
