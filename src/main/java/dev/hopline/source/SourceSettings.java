package dev.hopline.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.source.fetch.Urls;
import dev.hopline.source.notion.NotionIds;
import dev.hopline.source.web.Selection;
import dev.hopline.source.webhook.FieldMapping;
import dev.hopline.store.Json;
import dev.hopline.store.SourceRow;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * A source as a caller describes it. It is stored and shown {@link #withoutSecrets}.
 *
 * @param roots the Notion pages and databases to walk down from
 * @param fullText whether to fetch the article that a feed's entry links to
 * @param every the time between syncs, such as {@code 15m}
 * @param metadata goes on each of its documents
 * @param token for Notion
 * @param secret with which a CMS signs its events
 * @param render whether pages are loaded in a browser, which runs their JavaScript
 */
@Internal
public record SourceSettings(
    @Nullable Type type,
    @Nullable String url,
    @Nullable List<String> urls,
    @Nullable List<String> roots,
    @Nullable List<String> include,
    @Nullable List<String> exclude,
    @Nullable Integer maxPages,
    @Nullable Boolean fullText,
    @Nullable FieldMapping mapping,
    @Nullable String every,
    @Nullable Map<String, Object> metadata,
    @JsonProperty("notify") @Nullable Listener listener,
    @Nullable String token,
    @Nullable String secret,
    @Nullable Boolean render,
    @Nullable Publish publish,
    @Nullable DigestSchedule digest) {
  private static final int DEFAULT_MAX_PAGES = 10_000;
  private static final Duration LONGEST_EVERY = Duration.ofDays(366);
  private static final Pattern EVERY = Pattern.compile("(\\d{1,8}) ?([smhd])");

  /** Where the documents come from. */
  public enum Type {
    URLS,
    SITEMAP,
    FEED,
    NOTION,
    WEBHOOK
  }

  /**
   * The webhook that is notified of the source's changes. A bare URL stands for one with the
   * defaults.
   */
  public record Listener(
      @Nullable String url, @Nullable Boolean summarize, @Nullable String secret) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Listener at(String url) {
      return new Listener(url, null, null);
    }

    boolean wantsSummaries() {
      return requireNonNullElse(summarize, false);
    }
  }

  /** The Notion database in which a page is published for each of the source's documents. */
  public record Publish(@Nullable String type, @Nullable String token, @Nullable String database) {
    String databaseId() {
      return NotionIds.checked("publish.database", requireNonNullElse(database, ""));
    }

    @Override
    public String toString() {
      return "Publishing to " + database;
    }
  }

  /**
   * How often a digest is posted to the listener.
   *
   * @param only whether the listener is spared the messages about single changes
   */
  public record DigestSchedule(
      @Nullable String every, @Nullable String focus, @Nullable Boolean only) {
    Duration interval() {
      return intervalOf("digest.every", requireNonNullElse(every, ""));
    }
  }

  /** Settings without rendering, publishing or digests. */
  public SourceSettings(
      @Nullable Type type,
      @Nullable String url,
      @Nullable List<String> urls,
      @Nullable List<String> roots,
      @Nullable List<String> include,
      @Nullable List<String> exclude,
      @Nullable Integer maxPages,
      @Nullable Boolean fullText,
      @Nullable FieldMapping mapping,
      @Nullable String every,
      @Nullable Map<String, Object> metadata,
      @Nullable Listener listener,
      @Nullable String token,
      @Nullable String secret) {
    this(
        type, url, urls, roots, include, exclude, maxPages, fullText, mapping, every, metadata,
        listener, token, secret, null, null, null);
  }

  boolean renders() {
    return Boolean.TRUE.equals(render);
  }

  boolean notifiesOfEachChange() {
    return listener != null && (digest == null || !Boolean.TRUE.equals(digest.only()));
  }

  static SourceSettings of(SourceRow source) {
    return Json.read(source.settingsJson(), SourceSettings.class);
  }

  SourceSettings withoutSecrets() {
    return showing(null, null);
  }

  /** These settings with no secrets but the two given. */
  SourceSettings showing(@Nullable String eventSecret, @Nullable String notifySecret) {
    return new SourceSettings(
        type,
        url,
        urls,
        roots,
        include,
        exclude,
        maxPages,
        fullText,
        mapping,
        every,
        metadata,
        listener == null ? null : new Listener(listener.url(), listener.summarize(), notifySecret),
        null,
        eventSecret,
        render,
        publish == null ? null : new Publish(publish.type(), null, publish.database()),
        digest);
  }

  Selection selection() {
    return new Selection(
        requireNonNullElse(include, List.of()),
        requireNonNullElse(exclude, List.of()),
        requireNonNullElse(maxPages, DEFAULT_MAX_PAGES));
  }

  Map<String, Object> documentMetadata() {
    return requireNonNullElse(metadata, Map.of());
  }

  HttpUrl address() {
    return Urls.checked("url", requireNonNullElse(url, ""));
  }

  List<HttpUrl> addresses() {
    return urls == null ? List.of(address()) : each("urls", urls, Urls::checked);
  }

  List<String> rootIds() {
    return each("roots", requireNonNullElse(roots, List.of()), NotionIds::checked);
  }

  /** Reads each item of a list, naming it by its place. */
  static <T> List<T> each(String field, List<String> items, BiFunction<String, String, T> read) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> read.apply(field + "[" + i + "]", requireNonNullElse(items.get(i), "")))
        .toList();
  }

  @Nullable Duration interval() {
    return every == null ? null : intervalOf("every", every);
  }

  private static Duration intervalOf(String field, String every) {
    Matcher form = EVERY.matcher(every);
    if (form.matches()) {
      Duration interval =
          Duration.parse((form.group(2).equals("d") ? "P" : "PT") + form.group(1) + form.group(2));
      if (!interval.isZero() && interval.compareTo(LONGEST_EVERY) <= 0) {
        return interval;
      }
    }
    throw HoplineException.invalid(
        field + " must be a time like 30s, 15m, 6h or 1d, up to a year.");
  }

  @Override
  public String toString() {
    return "A source of type " + type;
  }
}
