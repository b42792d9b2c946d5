package dev.hopline.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of a source, which replace any earlier ones under its name. */
public final class NewSource {
  private final Fields fields;

  private NewSource(Fields fields) {
    this.fields = fields;
  }

  /** A fixed list of web pages. */
  public static NewSource urls(List<String> urls) {
    return ofType("urls").with("urls", urls);
  }

  /** The pages of a sitemap. */
  public static NewSource sitemap(String url) {
    return ofType("sitemap").with("url", url);
  }

  /** The entries of an RSS, Atom or JSON feed. */
  public static NewSource feed(String url) {
    return ofType("feed").with("url", url);
  }

  /** The Notion pages below the roots; with none, all that are shared with the token. */
  public static NewSource notion(String token, List<String> roots) {
    return ofType("notion").with("token", token).with("roots", roots);
  }

  /** Signed events that a content management system posts. */
  public static NewSource webhook() {
    return ofType("webhook");
  }

  private static NewSource ofType(String type) {
    return new NewSource(Fields.NONE.with("type", type));
  }

  /** Syncs on a schedule. */
  public NewSource every(Duration interval) {
    return with("every", interval.toSeconds() + "s");
  }

  /** Takes only the pages that match one of the patterns. */
  public NewSource include(List<String> patterns) {
    return with("include", patterns);
  }

  /** Leaves out the pages that match one of the patterns. */
  public NewSource exclude(List<String> patterns) {
    return with("exclude", patterns);
  }

  /** Sets the most pages to take. */
  public NewSource maxPages(int pages) {
    return with("maxPages", pages);
  }

  /** Whether a feed's entries are read from the pages that they link to. */
  public NewSource fullText(boolean on) {
    return with("fullText", on);
  }

  /** Says where a webhook's events have their id, text and other fields. */
  public NewSource mapping(Map<String, ?> mapping) {
    return with("mapping", mapping);
  }

  /** Sets a webhook's secret, which is otherwise generated. */
  public NewSource secret(String secret) {
    return with("secret", secret);
  }

  /** Gives every document this metadata. */
  public NewSource metadata(Map<String, ?> metadata) {
    return with("metadata", metadata);
  }

  /** Posts what changed to this address. */
  public NewSource notifyAt(String url) {
    return with("notify", url);
  }

  /** Whether pages are read after a browser has run their JavaScript. */
  public NewSource render(boolean on) {
    return with("render", on);
  }

  /** Also posts a digest to the address of {@link #notifyAt}. The focus may be empty. */
  public NewSource digest(Duration interval, String focus) {
    return with(
        "digest", Fields.NONE.with("every", interval.toSeconds() + "s").with("focus", focus));
  }

  /** Keeps a page for each document in a Notion database, given by its link or id. */
  public NewSource publishToNotion(String token, String database) {
    return with(
        "publish",
        Fields.NONE.with("type", "notion").with("token", token).with("database", database));
  }

  private NewSource with(String name, @Nullable Object value) {
    return new NewSource(fields.with(name, value));
  }

  Fields fields() {
    return fields;
  }
}
