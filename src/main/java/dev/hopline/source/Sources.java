package dev.hopline.source;

import static java.util.Objects.requireNonNull;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.ingest.Signal;
import dev.hopline.store.Json;
import dev.hopline.store.PublishedPages;
import dev.hopline.store.SourceRow;
import dev.hopline.store.SourceRows;
import dev.hopline.store.Subscriptions;
import dev.hopline.store.TenantStore;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The service that creates, updates, shows and deletes sources, and starts their syncs. */
@Internal
public final class Sources {
  /** A source that was put. Its view shows, this once, the secrets that were generated for it. */
  public record Saved(SourceView view, boolean created) {}

  /**
   * How a source's digests and publishing are doing. A part is absent if the source has no such
   * thing.
   */
  public record Outputs(
      @Nullable Instant nextDigestAt,
      @Nullable String digestError,
      @Nullable Integer publishedPages,
      @Nullable String publishError) {}

  private final @Nullable Connectors connectors;
  private final Vault vault;
  private final ChangeSummaries summaries;
  private final Signal progress;
  private final Consumer<TenantStore> onDeleted;

  /** {@code onDeleted} is called after a delete, to bring the indexes up to date. */
  public Sources(
      Vault vault, ChangeSummaries summaries, Signal progress, Consumer<TenantStore> onDeleted) {
    this(vault, summaries, progress, onDeleted, null);
  }

  /** With connectors, a source's browser and Notion database are tried when it is put. */
  public Sources(
      Vault vault,
      ChangeSummaries summaries,
      Signal progress,
      Consumer<TenantStore> onDeleted,
      @Nullable Connectors connectors) {
    this.connectors = connectors;
    this.vault = vault;
    this.summaries = summaries;
    this.progress = progress;
    this.onDeleted = onDeleted;
  }

  /** Replaces the settings whole, but a secret that is left out stays as it is. */
  public Saved put(TenantStore tenant, String name, SourceSettings settings) {
    SettingsCheck.checkName(name);
    SettingsCheck.check(settings);
    SourceSettings.Listener listener = settings.listener();
    if (listener != null && listener.wantsSummaries()) {
      summaries.requireModel("notify.summarize");
    }
    if (connectors != null) {
      Supplier<Secrets> stored =
          () ->
              tenant
                  .sources()
                  .find(name)
                  .map(source -> vault.open(tenant, source))
                  .orElse(Secrets.NONE);
      connectors.check(settings, Secrets.publishingToken(settings, stored));
    }
    AtomicReference<SourceSettings> shown = new AtomicReference<>(settings.withoutSecrets());
    boolean created =
        tenant
            .sources()
            .put(
                name,
                before -> {
                  before.ifPresent(source -> requireSameType(source, settings));
                  Supplier<Secrets> earlier =
                      () -> before.map(source -> vault.open(tenant, source)).orElse(Secrets.NONE);
                  Secrets secrets = Secrets.of(settings, earlier);
                  shown.set(withGenerated(settings, secrets, earlier));
                  return new SourceRows.Definition(
                      Json.write(settings.withoutSecrets()),
                      vault.seal(tenant, name, secrets),
                      settings.interval(),
                      settings.notifiesOfEachChange(),
                      settings.digest() == null ? null : settings.digest().interval(),
                      settings.publish() != null);
                });
    SourceView.Status status = statusOf(tenant, tenant.sources().get(name));
    return new Saved(new SourceView(name, requireNonNull(shown.get()), status), created);
  }

  private static void requireSameType(SourceRow source, SourceSettings settings) {
    if (SourceSettings.of(source).type() != settings.type()) {
      throw new HoplineException(
          Problem.CONFLICT,
          "A source cannot change its type. Delete it first, or use another name.");
    }
  }

  private static SourceSettings withGenerated(
      SourceSettings given, Secrets secrets, Supplier<Secrets> earlier) {
    boolean events =
        secrets.events() != null && given.secret() == null && earlier.get().events() == null;
    boolean notifications =
        given.listener() != null
            && given.listener().secret() == null
            && earlier.get().notifications() == null;
    return given.showing(
        events ? secrets.events() : null, notifications ? secrets.notifications() : null);
  }

  public SourceView view(TenantStore tenant, SourceRow source) {
    return new SourceView(source.name(), SourceSettings.of(source), statusOf(tenant, source));
  }

  public Outputs outputsOf(TenantStore tenant, String name) {
    SourceRow source = tenant.sources().get(name);
    Optional<Subscriptions.Status> digest =
        tenant.subscriptions().status(source, Subscriptions.Kind.DIGEST);
    Optional<PublishedPages.Summary> pages =
        Optional.ofNullable(SourceSettings.of(source).publish())
            .map(publish -> PublishedPages.summary(tenant, source, publish.databaseId()));
    Optional<String> publishError =
        tenant
            .subscriptions()
            .status(source, Subscriptions.Kind.PUBLISH)
            .map(Subscriptions.Status::error);
    return new Outputs(
        digest.map(Subscriptions.Status::nextRunAt).orElse(null),
        digest.map(Subscriptions.Status::error).orElse(null),
        pages.map(PublishedPages.Summary::pages).orElse(null),
        publishError.or(() -> pages.map(PublishedPages.Summary::error)).orElse(null));
  }

  private SourceView.Status statusOf(TenantStore tenant, SourceRow source) {
    return new SourceView.Status(
        tenant.sources().countDocuments(source),
        tenant.sources().latestJob(source).map(SourceView.Run::of).orElse(null),
        source.nextSyncAt(),
        keyError(tenant, source),
        source.notifyError());
  }

  private @Nullable String keyError(TenantStore tenant, SourceRow source) {
    try {
      vault.open(tenant, source);
      return null;
    } catch (HoplineException e) {
      return e.detail();
    }
  }

  /** Returns the job's id. With {@code full}, it fetches also what looks unchanged. */
  public String sync(TenantStore tenant, String name, boolean full) {
    if (SourceSettings.of(tenant.sources().get(name)).type() == SourceSettings.Type.WEBHOOK) {
      throw HoplineException.invalid(
          "A webhook source has nothing to sync. Have the CMS post to its events route.");
    }
    String job = tenant.sources().startSync(name, full);
    progress.raise();
    return job;
  }

  /** Returns how many documents were deleted with it. */
  public int delete(TenantStore tenant, String name, boolean withDocuments) {
    int deleted = tenant.sources().delete(name, withDocuments);
    onDeleted.accept(tenant);
    progress.raise();
    return deleted;
  }
}
