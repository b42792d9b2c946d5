package dev.hopline.http;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import dev.hopline.http.Route.Access;
import dev.hopline.source.EventReceiver;
import dev.hopline.source.SourceSettings;
import dev.hopline.source.SourceView;
import dev.hopline.source.Sources;
import dev.hopline.store.KeptDocuments;
import dev.hopline.store.SourceRow;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sources, their syncs, and the events that a CMS posts to them. */
@Internal
public final class SourceRoutes {
  private record Deleted(int deletedDocuments) {}

  private record Shown(String name, @JsonUnwrapped SourceSettings settings, Status status) {}

  private record Status(
      @JsonUnwrapped SourceView.Status general,
      int keptDocuments,
      List<KeptDocuments.Kept> kept,
      @JsonUnwrapped Sources.Outputs outputs) {}

  private record Ignored(String status, @Nullable String reason) {}

  private final Sources sources;
  private final EventReceiver events;
  private final JobRoutes jobs;

  public SourceRoutes(Sources sources, EventReceiver events, JobRoutes jobs) {
    this.sources = sources;
    this.events = events;
    this.jobs = jobs;
  }

  public List<Route> routes() {
    String all = Route.TENANT + "/sources";
    String one = all + "/{name}";
    return List.of(
        Route.get(all, Access.READ, this::list).paged(),
        Route.put(one, Access.WRITE, this::put),
        Route.get(one, Access.READ, this::get),
        Route.delete(one, Access.WRITE, this::delete).taking("deleteDocuments"),
        Route.post(one + "/sync", Access.WRITE, this::sync).taking("wait", "full"),
        Route.post(one + "/events", Access.OPEN, this::receive).taking("wait"));
  }

  private void list(Call call) {
    Page<SourceRow> page = call.tenant().sources().list(call.cursor(), call.limit());
    call.replyPage(page.map(source -> shown(call, sources.view(call.tenant(), source))));
  }

  private void put(Call call) {
    Sources.Saved saved =
        sources.put(call.tenant(), call.path("name"), call.body(SourceSettings.class));
    call.reply(saved.created() ? 201 : 200, shown(call, saved.view()));
  }

  private void get(Call call) {
    SourceRow source = call.tenant().sources().get(call.path("name"));
    call.reply(shown(call, sources.view(call.tenant(), source)));
  }

  private Shown shown(Call call, SourceView view) {
    KeptDocuments kept = call.tenant().sources().kept(view.name());
    return new Shown(
        view.name(),
        view.settings(),
        new Status(
            view.status(),
            kept.count(),
            kept.first(),
            sources.outputsOf(call.tenant(), view.name())));
  }

  private void delete(Call call) {
    call.reply(
        new Deleted(
            sources.delete(call.tenant(), call.path("name"), call.flag("deleteDocuments"))));
  }

  private void sync(Call call) {
    jobs.start(call, () -> sources.sync(call.tenant(), call.path("name"), call.flag("full")));
  }

  private void receive(Call call) {
    // Checked first, so that a bad flag cannot fail an event that has taken effect.
    call.flag("wait");
    Map<String, String> headers = new HashMap<>();
    call.context()
        .headerMap()
        .forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
    EventReceiver.Outcome outcome =
        events.receive(call.path("tenant"), call.path("name"), headers, call.smallBody());
    String job = outcome.jobId();
    if (job == null) {
      call.reply(new Ignored("ignored", outcome.ignoredBecause()));
    } else {
      jobs.follow(call, job);
    }
  }
}
