package dev.hopline.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Digests;
import dev.hopline.digest.Digest;
import dev.hopline.digest.Digester;
import dev.hopline.source.fetch.Fetched;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.store.Subscription;
import dev.hopline.store.TenantStore;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Posts a source's digest to its listener at the end of each period in which something changed. */
final class DigestSender {
  private static final long CACHED_CHARS = 8 << 20;
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .build();

  /**
   * A cache key. It includes the change log's position, so a cached message is not sent after one
   * of its documents was deleted.
   */
  private record Draft(String messageId, long logSeq) {}

  private final Fetcher fetcher;
  private final Vault vault;
  private final Digester digester;

  /** Messages that the listener has not taken yet, so that a retry need not pay the model again. */
  private final Cache<Draft, ObjectNode> unsent =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_CHARS)
          .weigher((Draft key, ObjectNode message) -> message.toString().length())
          .expireAfterAccess(Duration.ofHours(2))
          .build();

  DigestSender(Fetcher fetcher, Vault vault, Digester digester) {
    this.fetcher = fetcher;
    this.vault = vault;
    this.digester = digester;
  }

  void run(Subscription run) {
    SourceSettings settings = SourceSettings.of(run.source());
    SourceSettings.DigestSchedule schedule = requireNonNull(settings.digest());
    TenantStore tenant = run.store();
    String secret = requireNonNull(vault.open(tenant, run.source()).notifications());
    Draft draft =
        new Draft(
            "msg_"
                + Digests.of(
                    "digest",
                    tenant.tenant().uid(),
                    run.source().name(),
                    String.valueOf(run.through())),
            tenant.tenant().logSeq());
    Optional<ObjectNode> message =
        Optional.ofNullable(unsent.getIfPresent(draft)).or(() -> write(run, schedule));
    if (message.isPresent()) {
      unsent.put(draft, message.get());
      run.stopIfUnwanted();
      Fetched reply =
          fetcher.send(
              Notifier.signedPost(
                  requireNonNull(settings.listener()), secret, draft.messageId(), message.get()));
      if (reply.status() == HttpURLConnection.HTTP_GONE) {
        run.fail(
            reply.failure().detail() + " Nothing more is sent until the source is put again.",
            Instant.ofEpochMilli(Long.MAX_VALUE));
        return;
      }
      reply.requireSuccess();
      unsent.invalidate(draft);
    }
    run.finish(nextEnd(run.wakeAt(), schedule.interval()));
  }

  /**
   * The next period's end on the original schedule, so that a daily digest does not drift through
   * the day.
   */
  private static Instant nextEnd(Instant lastEnd, Duration interval) {
    long periodsMissed = Math.max(0, Duration.between(lastEnd, Instant.now()).dividedBy(interval));
    return lastEnd.plus(interval.multipliedBy(periodsMissed + 1));
  }

  private Optional<ObjectNode> write(Subscription run, SourceSettings.DigestSchedule schedule) {
    TenantStore tenant = run.store();
    Digester.Period period =
        new Digester.Period(
            Instant.EPOCH,
            Instant.ofEpochMilli(Long.MAX_VALUE),
            run.source().prefix(),
            run.position(),
            run.through());
    Digest digest =
        digester.digest(
            tenant, period, requireNonNullElse(schedule.focus(), ""), tenant.newMeter());
    if (digest.changes().isEmpty()) {
      return Optional.empty();
    }
    tenant.addUsage(digest.usage());
    ObjectNode message =
        Notifier.envelope(
            "digest", digest.changes().get(digest.changes().size() - 1).at(), tenant, run.source());
    message.put("summary", digest.summary()).put("truncated", digest.truncated());
    message.set("writtenBy", JSON.valueToTree(digest.writtenBy()));
    message.set("citations", JSON.valueToTree(digest.citations()));
    message.set("warnings", JSON.valueToTree(digest.warnings()));
    return Optional.of(message.set("changes", Notifier.itemsOf(digest.changes())));
  }
}
