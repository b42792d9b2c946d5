package dev.hopline.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.UpstreamException;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.webhook.Signatures;
import dev.hopline.store.DocumentChange;
import dev.hopline.store.Notification;
import dev.hopline.store.SourceRow;
import dev.hopline.store.SourceUpkeep;
import dev.hopline.store.TenantStore;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers outgoing webhooks: posts a source's changes to its listener, in order and at least once,
 * with a Standard Webhooks signature. A failed message is retried with exponential backoff, also
 * after a restart, unless the listener answers 410 Gone.
 */
@Internal
public final class Notifier implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifier.class);
  private static final int AT_ONCE = 16;
  private static final Duration HOLD = Duration.ofMinutes(5);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  private final Fetcher fetcher;
  private final Vault vault;
  private final ChangeSummaries summaries;
  private final Semaphore free = new Semaphore(AT_ONCE);
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("notify"));

  public Notifier(Fetcher fetcher, Vault vault, ChangeSummaries summaries) {
    this.fetcher = fetcher;
    this.vault = vault;
    this.summaries = summaries;
  }

  /**
   * Claims the notifications that are due and sends them in the background. Call it from one thread
   * only.
   */
  void sendDue(SourceUpkeep upkeep) {
    for (Notification notification :
        upkeep.claimNotifications(Instant.now(), HOLD, free.availablePermits())) {
      free.acquireUninterruptibly();
      threads.execute(
          () -> {
            try {
              attempt(notification);
            } catch (RuntimeException e) {
              LOG.warn("A notification is put off for {} minutes", HOLD.toMinutes(), e);
            } finally {
              free.release();
            }
          });
    }
  }

  private void attempt(Notification notification) {
    try {
      Fetched reply = fetcher.send(request(notification));
      if (reply.status() == HttpURLConnection.HTTP_GONE) {
        notification.suspend(
            reply.failure().detail() + " Nothing more is sent until the source is put again.");
      } else {
        reply.requireSuccess();
        notification.delivered();
      }
    } catch (CancellationException stopping) {
      // Clear the interrupt, or the write below could not get a database connection.
      Thread.interrupted();
      notification.failed("The server stopped before it was answered.", Instant.now());
    } catch (HoplineException e) {
      notification.failed(e.detail(), Instant.now().plus(waitAfter(notification.failures(), e)));
    }
  }

  /** One second, then three times as long each time; or longer if the listener asks for that. */
  static Duration waitAfter(int failures, HoplineException failure) {
    Duration asked = failure instanceof UpstreamException upstream ? upstream.retryAfter() : null;
    long backoff = (long) Math.pow(3, failures);
    long seconds = Math.max(backoff, asked == null ? 0 : asked.toSeconds());
    return Duration.ofSeconds(Math.min(seconds, LONGEST_WAIT.toSeconds()));
  }

  private Request request(Notification notification) {
    SourceSettings.Listener listener =
        requireNonNull(SourceSettings.of(notification.source()).listener());
    String secret =
        requireNonNull(vault.open(notification.store(), notification.source()).notifications());
    return signedPost(
        listener,
        secret,
        notification.id(),
        message(notification, changesFor(listener, notification)));
  }

  static Request signedPost(
      SourceSettings.Listener listener, String secret, String id, ObjectNode message) {
    byte[] body = message.toString().getBytes(UTF_8);
    Instant now = Instant.now();
    return new Request.Builder()
        .url(requireNonNull(listener.url()))
        .header("webhook-id", id)
        .header("webhook-timestamp", String.valueOf(now.getEpochSecond()))
        .header("webhook-signature", Signatures.sign(secret, id, now, body))
        .post(RequestBody.create(body, MediaType.get("application/json")))
        .build();
  }

  /**
   * The changes, with summaries if the listener wants them. If the model fails, they are sent
   * without.
   */
  private List<DocumentChange> changesFor(
      SourceSettings.Listener listener, Notification notification) {
    try {
      return listener.wantsSummaries()
          ? summaries.addTo(notification.store(), notification.changes())
          : notification.changes();
    } catch (HoplineException e) {
      LOG.warn("A notification goes without its summaries: {}", e.detail());
      return notification.changes();
    }
  }

  private static ObjectNode message(Notification notification, List<DocumentChange> changes) {
    Instant last = changes.get(changes.size() - 1).at();
    return envelope("documents.changed", last, notification.store(), notification.source())
        .set("items", itemsOf(changes));
  }

  static ObjectNode envelope(String type, Instant timestamp, TenantStore tenant, SourceRow source) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("type", type)
        .put("timestamp", timestamp.toString())
        .put("tenant", tenant.tenant().id().value())
        .put("source", source.name());
  }

  static ArrayNode itemsOf(List<DocumentChange> changes) {
    ArrayNode items = JsonNodeFactory.instance.arrayNode();
    for (DocumentChange change : changes) {
      ObjectNode item =
          items
              .addObject()
              .put("id", change.id())
              .put("documentId", change.documentId())
              .put("kind", change.kind().name().toLowerCase(Locale.ROOT))
              .put("at", change.at().toString());
      Optional.ofNullable(change.diff()).ifPresent(diff -> item.put("diff", diff));
      Optional.ofNullable(change.summary()).ifPresent(summary -> item.put("summary", summary));
    }
    return items;
  }

  @Override
  public void close() {
    Threads.stop(threads);
  }
}
