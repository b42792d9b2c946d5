package dev.hopline.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import dev.hopline.source.sync.Content;
import dev.hopline.source.sync.Intake;
import dev.hopline.source.webhook.CmsEvent;
import dev.hopline.source.webhook.FieldMapping;
import dev.hopline.source.webhook.Signatures;
import dev.hopline.store.EventWriter;
import dev.hopline.store.SourceRow;
import dev.hopline.store.Store;
import dev.hopline.store.TenantStore;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Receives webhook events from a CMS, and queues or deletes their documents. An event is
 * authenticated by its signature alone.
 */
@Internal
public final class EventReceiver {
  /** Either the job of an accepted event, or why the event changes nothing. */
  public record Outcome(@Nullable String jobId, @Nullable String ignoredBecause) {}

  private record Target(TenantStore tenant, SourceRow source, String secret) {}

  private final Store store;
  private final Vault vault;
  private final Handover handover;

  /**
   * A dummy secret that is checked when there is no such source, so that timing says little about
   * which sources exist.
   */
  private final String decoy = Signatures.newSecret();

  public EventReceiver(Store store, Vault vault, Handover handover) {
    this.store = store;
    this.vault = vault;
    this.handover = handover;
  }

  /**
   * Applies an event. An unknown tenant or source is refused just as a bad signature is.
   *
   * @param headers by their lower-case names
   */
  public Outcome receive(String tenantId, String name, Map<String, String> headers, byte[] body) {
    Optional<Target> target = find(tenantId, name);
    Optional<Signatures.Signed> signed =
        Signatures.verify(target.map(Target::secret).orElse(decoy), headers, body, Instant.now());
    if (target.isEmpty() || signed.isEmpty()) {
      throw new HoplineException(
          Problem.UNAUTHORIZED,
          "The event has no valid signature for this address. Check the tenant, the source's name"
              + " and secret, and that the sender's clock is within five minutes.");
    }
    return apply(target.get(), signed.get(), headers, body);
  }

  private Optional<Target> find(String tenantId, String name) {
    TenantId id;
    try {
      id = new TenantId(tenantId);
    } catch (HoplineException malformed) {
      return Optional.empty();
    }
    return store
        .find(id)
        .flatMap(
            tenant ->
                tenant
                    .sources()
                    .find(name)
                    .filter(row -> SourceSettings.of(row).type() == SourceSettings.Type.WEBHOOK)
                    .map(row -> new Target(tenant, row, secretOf(tenant, row))));
  }

  private String secretOf(TenantStore tenant, SourceRow source) {
    try {
      return requireNonNull(vault.open(tenant, source).events());
    } catch (HoplineException wrongKey) {
      // Senders try again after a 503, and drop an event after a 4xx.
      throw new HoplineException(Problem.UNAVAILABLE, wrongKey.detail());
    }
  }

  private Outcome apply(
      Target target, Signatures.Signed signed, Map<String, String> headers, byte[] body) {
    TenantStore tenant = target.tenant();
    SourceSettings settings = SourceSettings.of(target.source());
    CmsEvent event =
        new CmsEvent(body, headers, requireNonNullElse(settings.mapping(), FieldMapping.USUAL));
    if (event.isDraft()) {
      return new Outcome(null, "draft");
    }
    Intake intake = handover.intake(tenant, target.source(), settings);
    EventWriter writer = new EventWriter(tenant, target.source().name());
    EventWriter.Header header =
        new EventWriter.Header(
            signed.identities(), intake.idOf(event.key()), event.time(signed.sentAt()));
    EventWriter.Receipt receipt;
    if (event.isDelete()) {
      receipt = writer.delete(header);
      handover.onDeleted().accept(tenant);
    } else {
      Content content = intake.read(event.document());
      long first = intake.firstChangedAt(content);
      receipt =
          writer.publish(
              header,
              before -> content.after(before, first, null),
              handover.ingestion().queuedBytesOf(tenant));
    }
    handover.progress().raise();
    return receipt.jobId() != null
        ? new Outcome(receipt.jobId(), null)
        : new Outcome(null, receipt.verdict().name().toLowerCase(Locale.ROOT));
  }
}
