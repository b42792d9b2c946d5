package dev.hopline.http;

import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Moments;
import dev.hopline.core.Page;
import dev.hopline.core.Scope;
import dev.hopline.http.Route.Access;
import dev.hopline.http.limit.Workload;
import dev.hopline.source.ChangeSummaries;
import dev.hopline.store.Changes;
import dev.hopline.store.DocumentChange;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The history of a tenant's documents. */
@Internal
public final class ChangeRoutes {
  /** Each summary is a model call that the caller waits for. */
  private static final int MAX_SUMMARIZED = 20;

  private final ChangeSummaries summaries;

  public ChangeRoutes(ChangeSummaries summaries) {
    this.summaries = summaries;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(Route.TENANT + "/changes", Access.READ, this::list)
            .narrowing()
            .paged()
            .taking("since", "until", "prefix", "kind", "order", "summarize"));
  }

  private void list(Call call) {
    boolean summarize = call.flag("summarize");
    Changes.Filter filter =
        new Changes.Filter(
            moment(call, "since", 0),
            moment(call, "until", Long.MAX_VALUE),
            Scope.of(null, call.query("prefix")).prefix(),
            kind(call.query("kind")),
            isNewestFirst(requireNonNullElse(call.query("order"), "oldest")));
    int limit = summarize ? Math.min(call.limit(), MAX_SUMMARIZED) : call.limit();
    Page<DocumentChange> page = call.tenant().changes().list(filter, call.numericCursor(0), limit);
    if (summarize) {
      call.schedule(
          Workload.ANSWER,
          call.tenant(),
          () ->
              call.replyPage(
                  new Page<>(summaries.addTo(call.tenant(), page.items()), page.nextCursor())));
    } else {
      call.replyPage(page);
    }
  }

  static Instant moment(Call call, String name, long fallbackMillis) {
    String text = call.query(name);
    if (text == null) {
      return Instant.ofEpochMilli(fallbackMillis);
    }
    // The plus sign of a time zone offset arrives as a space unless it was percent-encoded.
    return text.matches("\\d{1,18}")
        ? Instant.ofEpochMilli(Long.parseLong(text))
        : Moments.parse("The parameter " + name, text.replace(' ', '+'));
  }

  private static DocumentChange.@Nullable Kind kind(@Nullable String text) {
    if (text == null) {
      return null;
    }
    return Arrays.stream(DocumentChange.Kind.values())
        .filter(kind -> kind.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                HoplineException.invalid("The parameter kind must be added, changed or deleted."));
  }

  private static boolean isNewestFirst(String order) {
    if (!order.equals("oldest") && !order.equals("newest")) {
      throw HoplineException.invalid("The parameter order must be oldest or newest.");
    }
    return order.equals("newest");
  }
}
