package dev.hopline.http.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.http.json.ApiJson;
import dev.hopline.model.Cancellation;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Server-sent events for one request. The reply begins with the first event, so a failure before it
 * is still an ordinary HTTP error. A disconnect shows only when a write fails, so a heartbeat
 * thread writes comments while the stream is idle. Writes are synchronised.
 */
@Internal
public final class EventStream {
  private static final Duration HEARTBEAT = Duration.ofMillis(500);

  private final Context context;
  private final Cancellation cancellation = new Cancellation();
  private final ScheduledExecutorService heart =
      Executors.newSingleThreadScheduledExecutor(Threads.named("heartbeat"));
  private volatile long lastWriteNanos;
  private boolean begun;
  private boolean closed;

  private EventStream(Context context) {
    this.context = context;
  }

  /**
   * Runs {@code work}, which sends the events. A failure before the first event is thrown; a later
   * one goes to {@code sendFailure}, to be sent as the last event.
   */
  public static void serve(
      Context context,
      Consumer<EventStream> work,
      BiConsumer<EventStream, HoplineException> sendFailure) {
    EventStream events = new EventStream(context);
    try {
      work.accept(events);
    } catch (RuntimeException e) {
      if (!events.hasBegun()) {
        throw e;
      }
      sendFailure.accept(events, Problems.explain(context, e));
    } finally {
      events.close();
    }
  }

  /** Is cancelled when the client hangs up. */
  public Cancellation cancellation() {
    return cancellation;
  }

  private synchronized boolean hasBegun() {
    return begun;
  }

  public void send(String event, Object data) {
    write("event: " + event + "\ndata: " + ApiJson.text(data) + "\n\n");
  }

  /** Sends an event without a name. */
  public void send(Object data) {
    sendText(ApiJson.text(data));
  }

  /** The text must be one line. */
  public void sendText(String text) {
    write("data: " + text + "\n\n");
  }

  private synchronized void write(String text) {
    if (closed) {
      return;
    }
    if (!begun) {
      begun = true;
      context.status(200).contentType("text/event-stream; charset=utf-8");
      context.header("Cache-Control", "no-cache").header("X-Accel-Buffering", "no");
      Threads.repeat(heart, HEARTBEAT, "A heartbeat", this::beat);
    }
    lastWriteNanos = System.nanoTime();
    try {
      context.res().getOutputStream().write(text.getBytes(UTF_8));
      context.res().flushBuffer();
    } catch (IOException e) {
      closed = true;
      cancellation.cancel();
    }
  }

  private synchronized void beat() {
    if (System.nanoTime() - lastWriteNanos >= HEARTBEAT.toNanos()) {
      write(": waiting\n\n");
    }
  }

  private synchronized void close() {
    closed = true;
    heart.shutdown();
  }
}
