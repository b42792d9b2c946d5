package dev.hopline.cli.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Polls jobs until they finish or are blocked, with a progress bar, and sums up their results. */
@Internal
public final class JobProgress {
  private static final Duration POLL = Duration.ofMillis(200);

  private final TenantApi api;
  private final ClientOptions client;
  private final ProgressLine bar;
  private final Deque<String> running = new ArrayDeque<>();
  private final ArrayNode results = TenantApi.JSON.createArrayNode();
  private final long startNanos = System.nanoTime();
  private int total;
  private int waiting;
  private String blockedBy = "";

  public JobProgress(TenantApi api, ClientOptions client) {
    this.api = api;
    this.client = client;
    this.bar = new ProgressLine(client.err());
  }

  /** Follows one job, prints its outcome and returns the exit code. */
  public int follow(JsonNode job) {
    add(job);
    awaitAllBut(0);
    return report(TenantApi.object());
  }

  /** Says how many documents there will be, before all their jobs have been started. */
  public void expect(int documents) {
    total = documents;
  }

  public void add(JsonNode job) {
    add(job.path("id").asText());
  }

  public void add(String jobId) {
    running.add(jobId);
  }

  /** The results so far, to which a caller may add warnings. */
  public ArrayNode results() {
    return results;
  }

  /** The first error among the finished jobs' results. */
  public Optional<String> firstError() {
    return results.findParents("error").stream()
        .map(result -> result.path("documentId").asText() + ": " + result.path("error").asText())
        .findFirst();
  }

  /** Records a document that never reached the server. */
  public void fail(String documentId, String error) {
    results.addObject().put("documentId", documentId).put("status", "failed").put("error", error);
  }

  /** Waits until at most that many jobs are unfinished. */
  public void awaitAllBut(int unfinished) {
    while (running.size() > unfinished) {
      String path = "/jobs/" + running.element();
      JsonNode job = api.get(path + "?results=false");
      total = Math.max(total, results.size() + job.path("total").asInt());
      bar.show(results.size() + job.path("done").asLong(), total);
      if (job.has("blockedBy")) {
        // Stop waiting for a blocked job, so that the remaining documents are still uploaded.
        blockedBy = job.path("blockedBy").asText();
        waiting += job.path("total").asInt() - job.path("done").asInt();
        api.get(path).path("results").forEach(results::add);
        running.remove();
      } else if (Set.of("queued", "running").contains(job.path("status").asText())) {
        // A large job's tasks take longer to count, so it is asked for less often.
        Threads.sleep(POLL.multipliedBy(1 + job.path("total").asInt() / 1_000));
      } else {
        api.get(path).path("results").forEach(results::add);
        running.remove();
      }
    }
  }

  public void clearBar() {
    bar.clear();
  }

  /** Prints the outcome, with the counts in {@code summary} added, and returns the exit code. */
  public int report(ObjectNode summary) {
    clearBar();
    List<String> statuses = results.findValuesAsText("status");
    ObjectNode report = TenantApi.object();
    for (String status : List.of("indexed", "unchanged", "failed")) {
      report.put(status, Collections.frequency(statuses, status));
    }
    if (waiting > 0) {
      report.put("waiting", waiting);
      client.err().println("Some documents are accepted, but wait. " + blockedBy);
    }
    report.setAll(summary);
    List<String> counts = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : report.properties()) {
      JsonNode value = field.getValue();
      counts.add((value.isArray() ? value.size() : value.asInt()) + " " + field.getKey());
    }
    report.set("results", results);
    client.print(report, printer -> printForPerson(printer, String.join(", ", counts)));
    return statuses.contains("failed") || waiting > 0 ? 1 : 0;
  }

  private void printForPerson(Printer printer, String counts) {
    for (JsonNode result : results) {
      String id = result.path("documentId").asText();
      result.path("warnings").forEach(text -> printer.line("warning " + id + ": " + text.asText()));
      if (result.has("error")) {
        printer.line("failed " + id + ": " + result.path("error").asText());
      }
    }
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    printer.line(String.format(Locale.ROOT, "%s in %.1f s.", counts, seconds));
  }
}
