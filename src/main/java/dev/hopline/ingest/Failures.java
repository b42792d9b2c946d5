package dev.hopline.ingest;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether a failure belongs to a document or to the server. */
final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);
  private static final Set<Problem> OF_THE_SERVER =
      Set.of(Problem.UNAVAILABLE, Problem.STORAGE_FULL, Problem.NOT_FOUND);

  private Failures() {}

  /** The failure to record for a document. One that is not the document's fault is rethrown. */
  static HoplineException ofDocument(Throwable failure) {
    if (failure instanceof CancellationException stopping) {
      throw stopping;
    }
    if (Thread.currentThread().isInterrupted() || failure instanceof RejectedExecutionException) {
      throw new CancellationException("Stopping");
    }
    if (failure instanceof HoplineException known) {
      if (OF_THE_SERVER.contains(known.problem())) {
        throw known;
      }
      return known;
    }
    if (failure instanceof OutOfMemoryError) {
      return HoplineException.unreadable(
          "The server ran out of memory on this document. Split it, or raise the heap with -Xmx.");
    }
    LOG.error("Indexing a document failed", failure);
    return HoplineException.unreadable(
        "The document could not be processed ("
            + failure.getClass().getSimpleName()
            + "). The server's log has the cause.");
  }
}
