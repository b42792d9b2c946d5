package dev.hopline.app;

import dev.hopline.core.Limits;
import dev.hopline.http.ChangeRoutes;
import dev.hopline.http.JobRoutes;
import dev.hopline.http.Route;
import dev.hopline.http.SourceRoutes;
import dev.hopline.ingest.Workers;
import dev.hopline.model.Chat;
import dev.hopline.source.ChangeSummaries;
import dev.hopline.source.EventReceiver;
import dev.hopline.source.Handover;
import dev.hopline.source.Notifier;
import dev.hopline.source.Sources;
import dev.hopline.source.SyncStage;
import dev.hopline.source.Timetable;
import dev.hopline.source.Vault;
import dev.hopline.source.fetch.AddressRules;
import dev.hopline.source.fetch.Fetcher;
import dev.hopline.source.sync.ContentReader;
import dev.hopline.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the parts that keep sources fresh. */
final class SourceSetup {
  private static final int MAX_DAYS = 36_500;

  private final Settings settings;
  private final Parts parts;
  private final Store store;
  private final Vault vault;
  private final Fetcher fetcher;
  private final ChangeSummaries summaries;
  private final Handover handover;

  SourceSetup(
      Settings settings,
      Parts parts,
      Store store,
      String secretKey,
      @Nullable Chat chat,
      Function<ContentReader, Handover> handover) {
    this.settings = settings;
    this.parts = parts;
    this.store = store;
    this.vault = new Vault(secretKey);
    this.fetcher = parts.add(new Fetcher(fetchOptions(settings)));
    this.summaries = parts.add(new ChangeSummaries(chat));
    this.handover =
        handover.apply(
            parts.add(
                new ContentReader(settings.seconds(Setting.HOPLINE_READ_TIMEOUT), settings.ocr())));
  }

  private static Fetcher.Options fetchOptions(Settings settings) {
    return new Fetcher.Options(
        new AddressRules(settings.optional(Setting.HOPLINE_FETCH_ALLOW).orElse("")),
        settings.count(Setting.HOPLINE_FETCH_PER_SECOND, Integer.MAX_VALUE),
        settings.seconds(Setting.HOPLINE_FETCH_TIMEOUT),
        settings.count(Setting.HOPLINE_FETCH_BYTES, Limits.FILE_BYTES));
  }

  /**
   * Starts the syncs, schedules and notifications. Leases left by a crash must be released first.
   */
  void start() {
    Duration keepChanges = Duration.ofDays(settings.count(Setting.HOPLINE_CHANGE_DAYS, MAX_DAYS));
    SyncStage stage =
        new SyncStage(fetcher, settings.url(Setting.HOPLINE_NOTION_URL), handover, vault);
    parts.add(new Workers(store.queue(), handover.progress())).start(List.of(stage.crew()));
    Notifier notifier = parts.add(new Notifier(fetcher, vault, summaries));
    parts
        .add(new Timetable())
        .start(store.sourceUpkeep(), notifier, handover.progress(), keepChanges);
  }

  List<Route> routes(JobRoutes jobs) {
    Sources sources = new Sources(vault, summaries, handover.progress(), handover.onDeleted());
    return Stream.concat(
            new SourceRoutes(sources, new EventReceiver(store, vault, handover), jobs)
                .routes().stream(),
            new ChangeRoutes(summaries).routes().stream())
        .toList();
  }
}
