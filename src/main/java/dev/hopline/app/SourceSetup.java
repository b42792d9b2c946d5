package dev.hopline.app;

import dev.hopline.core.Limits;
import dev.hopline.digest.Digester;
import dev.hopline.http.ChangeRoutes;
import dev.hopline.http.JobRoutes;
import dev.hopline.http.Route;
import dev.hopline.http.SourceRoutes;
import dev.hopline.ingest.Workers;
import dev.hopline.model.Chat;
import dev.hopline.source.ChangeSummaries;
import dev.hopline.source.Connectors;
import dev.hopline.source.EventReceiver;
import dev.hopline.source.Handover;
import dev.hopline.source.Notifier;
import dev.hopline.source.Sources;
import dev.hopline.source.SubscriptionWorkers;
import dev.hopline.source.SyncStage;
import dev.hopline.source.Timetable;
import dev.hopline.source.Vault;
import dev.hopline.source.fetch.AddressRules;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.render.Renderer;
import dev.hopline.source.sync.ContentReader;
import dev.hopline.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds and starts the components that sync sources and send their notifications. */
final class SourceSetup {
  private static final int MAX_DAYS = 36_500;

  private final Settings settings;
  private final OpenResources resources;
  private final Store store;
  private final Vault vault;
  private final Connectors connectors;
  private final ChangeSummaries summaries;
  private final Handover handover;

  SourceSetup(
      Settings settings,
      OpenResources resources,
      Store store,
      String secretKey,
      @Nullable Chat chat,
      Function<ContentReader, Handover> handover) {
    this.settings = settings;
    this.resources = resources;
    this.store = store;
    this.vault = new Vault(secretKey);
    Fetcher fetcher = resources.add(new Fetcher(fetchOptions(settings)));
    Renderer renderer =
        renderer(settings, fetcher, new DataFolder(settings).cleanBrowserProfiles());
    this.connectors =
        new Connectors(
            fetcher,
            renderer,
            Urls.checked("HOPLINE_NOTION_URL", settings.url(Setting.HOPLINE_NOTION_URL)));
    this.summaries = resources.add(new ChangeSummaries(chat));
    this.handover =
        handover.apply(
            resources.add(
                new ContentReader(settings.seconds(Setting.HOPLINE_READ_TIMEOUT), settings.ocr())));
  }

  static Renderer renderer(Settings settings, Fetcher fetcher, Path profiles) {
    String program = settings.optional(Setting.HOPLINE_BROWSER).orElse("");
    return new Renderer(
        new Renderer.Options(program, profiles, settings.seconds(Setting.HOPLINE_FETCH_TIMEOUT)),
        fetcher);
  }

  static Fetcher.Options fetchOptions(Settings settings) {
    return new Fetcher.Options(
        new AddressRules(settings.optional(Setting.HOPLINE_FETCH_ALLOW).orElse("")),
        settings.count(Setting.HOPLINE_FETCH_PER_SECOND, Integer.MAX_VALUE),
        settings.seconds(Setting.HOPLINE_FETCH_TIMEOUT),
        settings.count(Setting.HOPLINE_FETCH_BYTES, Limits.FILE_BYTES));
  }

  /**
   * Starts the syncs, schedules and notifications. Leases left by a crash must be released first.
   */
  void start(Digester digester) {
    Duration keepChanges = Duration.ofDays(settings.count(Setting.HOPLINE_CHANGE_DAYS, MAX_DAYS));
    SyncStage stage = new SyncStage(connectors, handover, vault);
    resources.add(new Workers(store.queue(), handover.progress())).start(List.of(stage.crew()));
    Notifier notifier = resources.add(new Notifier(connectors.fetcher(), vault, summaries));
    resources
        .add(new SubscriptionWorkers(store.sourceUpkeep(), connectors, vault, digester))
        .start();
    resources
        .add(new Timetable())
        .start(store.sourceUpkeep(), notifier, handover.progress(), keepChanges);
  }

  List<Route> routes(JobRoutes jobs) {
    Sources sources =
        new Sources(vault, summaries, handover.progress(), handover.onDeleted(), connectors);
    return Stream.concat(
            new SourceRoutes(sources, new EventReceiver(store, vault, handover), jobs)
                .routes().stream(),
            new ChangeRoutes(summaries).routes().stream())
        .toList();
  }
}
