package dev.hopline.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.ingest.Workers;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.notion.NotionSync;
import dev.hopline.source.render.Renderer;
import dev.hopline.source.sync.Sync;
import dev.hopline.source.web.FeedSync;
import dev.hopline.source.web.PageSync;
import dev.hopline.source.web.Selection;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.PublishedPages;
import dev.hopline.store.SyncWriter;
import dev.hopline.store.TenantStore;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The queue worker for syncs, which runs the connector for each source's type. A sync that cannot
 * list its source fails as a whole.
 */
@Internal
public final class SyncStage {
  private static final Logger LOG = LoggerFactory.getLogger(SyncStage.class);

  /** A sync mostly waits for other servers. */
  private static final int SYNCS_AT_ONCE = 8;

  private final Connectors connectors;
  private final Handover handover;
  private final Vault vault;

  public SyncStage(Fetcher fetcher, String notionUrl, Handover handover, Vault vault) {
    this(
        new Connectors(
            fetcher, Renderer.none(fetcher), Urls.checked("HOPLINE_NOTION_URL", notionUrl)),
        handover,
        vault);
  }

  public SyncStage(Connectors connectors, Handover handover, Vault vault) {
    this.connectors = connectors;
    this.handover = handover;
    this.vault = vault;
  }

  public Workers.Crew crew() {
    return new Workers.Crew(Lane.SYNC, SYNCS_AT_ONCE, 1, 0, this::run);
  }

  private void run(Lease lease) {
    try {
      sync(lease);
    } catch (CancellationException | RejectedExecutionException stopped) {
      if (Thread.currentThread().isInterrupted() || lease.isHeld()) {
        throw stopped;
      }
    } catch (HoplineException e) {
      if (Sync.isOfTheServer(e)) {
        throw e;
      }
      fail(lease, e);
    } catch (RuntimeException | VirtualMachineError e) {
      // Fail the task: if it were requeued, it would fail the same way for ever.
      LOG.error("A sync failed", e);
      fail(
          lease,
          new HoplineException(
              Problem.INTERNAL_ERROR,
              "The sync failed unexpectedly. The server's log has the cause."));
    }
    handover.onDeleted().accept(lease.store());
  }

  private static void fail(Lease lease, HoplineException failure) {
    lease.commit(writer -> writer.fail(lease.tasks().get(0), failure));
  }

  private void sync(Lease lease) {
    TenantStore tenant = lease.store();
    SyncWriter writer = SyncWriter.open(lease);
    SourceSettings settings = SourceSettings.of(writer.source());
    Sync sync =
        new Sync(
            lease,
            writer,
            handover.intake(tenant, writer.source(), settings),
            handover.ingestion().queuedBytesOf(tenant),
            handover.progress());
    try {
      visit(
          tenant,
          sync,
          settings,
          () -> requireNonNull(vault.open(tenant, writer.source()).token()));
    } catch (HoplineException e) {
      if (!Sync.isOfTheServer(e)) {
        sync.breakOff(e.detail());
      }
      throw e;
    }
    sync.finish();
  }

  private void visit(
      TenantStore tenant, Sync sync, SourceSettings settings, Supplier<String> token) {
    Selection selection = settings.selection();
    Fetcher fetcher = connectors.fetcher();
    Renderer.Session browser = settings.renders() ? connectors.renderer().newSession() : null;
    // Skip Notion pages that Hopline published, or reading and publishing would loop. A source that
    // itself publishes skips those of other tenants too.
    Predicate<String> isPublished =
        page -> PublishedPages.includes(tenant, page, settings.publish() != null);
    switch (requireNonNull(settings.type())) {
      case URLS -> new PageSync(sync, fetcher, browser, selection).ofUrls(settings.addresses());
      case SITEMAP -> new PageSync(sync, fetcher, browser, selection).ofSitemap(settings.address());
      case FEED ->
          new FeedSync(
                  sync,
                  fetcher,
                  browser,
                  selection,
                  requireNonNullElse(settings.fullText(), settings.renders()))
              .run(settings.address());
      case NOTION ->
          new NotionSync(
                  sync,
                  fetcher,
                  connectors.notionUrl(),
                  token.get(),
                  selection.maxPages(),
                  isPublished)
              .run(settings.rootIds());
      case WEBHOOK -> throw new IllegalStateException("A webhook source is never synced");
    }
  }
}
