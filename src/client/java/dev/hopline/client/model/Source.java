package dev.hopline.client.model;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A site, feed, Notion workspace or webhook whose documents the server keeps fresh.
 *
 * @param secret a webhook's generated secret, present only in the reply that creates it
 */
public record Source(
    String name,
    Type type,
    @Nullable String url,
    List<String> urls,
    List<String> roots,
    List<String> include,
    List<String> exclude,
    @Nullable Integer maxPages,
    @Nullable Boolean fullText,
    Map<String, Object> mapping,
    @Nullable String every,
    Map<String, Object> metadata,
    @JsonProperty("notify") @Nullable Notification notification,
    @Nullable String secret,
    boolean render,
    @Nullable Publish publish,
    @Nullable DigestSchedule digest,
    SourceStatus status) {
  /** Where the documents come from. */
  public enum Type {
    URLS,
    SITEMAP,
    FEED,
    NOTION,
    WEBHOOK,
    @JsonEnumDefaultValue
    UNKNOWN
  }

  /** Where a page is kept for each document. */
  public record Publish(String type, String database) {}

  /** How often a digest is posted, and whether {@code only} digests are. */
  public record DigestSchedule(String every, @Nullable String focus, boolean only) {}

  /** Where changes are posted. A generated secret is present only in the reply that creates it. */
  public record Notification(String url, boolean summarize, @Nullable String secret) {

    /** Leaves out the secret, so that it cannot reach a log. */
    @Override
    public String toString() {
      return "Notification[" + url + "]";
    }
  }

  /** Leaves out the secret, so that it cannot reach a log. */
  @Override
  public String toString() {
    return "Source[" + name + "]";
  }
}
