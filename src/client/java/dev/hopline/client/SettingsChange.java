package dev.hopline.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settings of a tenant to change. Those left out keep their values, and null restores a default.
 */
public final class SettingsChange {
  /** Changes nothing. */
  public static final SettingsChange NONE = new SettingsChange(Fields.NONE);

  private final Fields fields;

  private SettingsChange(Fields fields) {
    this.fields = fields;
  }

  /** Whether the chat model extracts facts. */
  public SettingsChange extraction(boolean on) {
    return with("extraction", on);
  }

  /** The types of entity that the chat model looks for. */
  public SettingsChange entityTypes(List<String> types) {
    return with("entityTypes", types);
  }

  /** The least confidence of a chat model's fact that is kept. */
  public SettingsChange minConfidence(@Nullable Double confidence) {
    return with("minConfidence", confidence);
  }

  /** The confidence below which a question is declined. */
  public SettingsChange minAnswerConfidence(@Nullable Double confidence) {
    return with("minAnswerConfidence", confidence);
  }

  /** Whether the chat model reads each passage twice. */
  public SettingsChange twoPass(boolean on) {
    return with("twoPass", on);
  }

  /** Whether names of one entity are joined automatically. */
  public SettingsChange entityResolution(boolean on) {
    return with("entityResolution", on);
  }

  /** What removes clutter from documents: "off", "rules" or "model". */
  public SettingsChange cleaner(String cleaner) {
    return with("cleaner", cleaner);
  }

  /** The tenant's rate limit on each node. */
  public SettingsChange requestsPerSecond(@Nullable Integer requests) {
    return with("requestsPerSecond", requests);
  }

  /** The most bytes that may wait to be indexed. */
  public SettingsChange queuedBytes(@Nullable Long bytes) {
    return with("queuedBytes", bytes);
  }

  /** The tokens past which paid model calls stop until the next month. */
  public SettingsChange monthlyTokens(@Nullable Long tokens) {
    return with("monthlyTokens", tokens);
  }

  private SettingsChange with(String name, @Nullable Object value) {
    return new SettingsChange(fields.with(name, value));
  }

  Fields fields() {
    return fields;
  }
}
