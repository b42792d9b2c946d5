package dev.hopline.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings that can be chosen per tenant.
 *
 * @param extraction whether the chat model, if there is one, extracts entities and facts
 * @param twoPass whether it is asked for entities first and then for the facts among them
 * @param entityResolution whether aliases and short names are joined with their entities
 * @param cleaner what removes the debris of scraping from markdown and web pages
 * @param requestsPerSecond overrides the server's limit
 * @param queuedBytes overrides the server's limit
 * @param minAnswerConfidence below which a question is declined, unless it says otherwise
 * @param monthlyTokens past which its paid model calls stop until the next month
 */
@Internal
public record TenantSettings(
    boolean extraction,
    List<String> entityTypes,
    double minConfidence,
    boolean twoPass,
    boolean entityResolution,
    Cleaner cleaner,
    @Nullable Integer requestsPerSecond,
    @Nullable Long queuedBytes,
    @Nullable Double minAnswerConfidence,
    @Nullable Long monthlyTokens) {

  /** How scraped text is cleaned. {@code MODEL} runs the rules first, and then the chat model. */
  public enum Cleaner {
    OFF,
    RULES,
    MODEL
  }

  private static final int MAX_ENTITY_TYPES = 100;

  public static final TenantSettings DEFAULTS =
      new TenantSettings(
          true,
          List.of("Person", "Organization", "Location", "Date", "Event", "Concept", "Product"),
          0.3,
          false,
          true,
          Cleaner.OFF,
          null,
          null);

  public TenantSettings {
    if (entityTypes == null || entityTypes.isEmpty()) {
      throw HoplineException.invalid("settings.entityTypes must list at least one type.");
    }
    Limits.check("The number of settings.entityTypes", entityTypes.size(), MAX_ENTITY_TYPES);
    for (String type : entityTypes) {
      if (type == null || type.isBlank()) {
        throw HoplineException.invalid("settings.entityTypes must not hold an empty type.");
      }
      Limits.checkLength("a type in settings.entityTypes", type, Limits.NAME_CHARS);
    }
    if (minConfidence < 0 || minConfidence > 1) {
      throw HoplineException.invalid("settings.minConfidence must be between 0 and 1.");
    }
    if (requestsPerSecond != null && requestsPerSecond < 1) {
      throw HoplineException.invalid("settings.requestsPerSecond must be at least 1.");
    }
    if (queuedBytes != null && queuedBytes < 1) {
      throw HoplineException.invalid("settings.queuedBytes must be at least 1.");
    }
    if (monthlyTokens != null && monthlyTokens < 0) {
      throw HoplineException.invalid("settings.monthlyTokens must not be negative.");
    }
    if (minAnswerConfidence != null && (minAnswerConfidence < 0 || minAnswerConfidence > 1)) {
      throw HoplineException.invalid("settings.minAnswerConfidence must be between 0 and 1.");
    }
  }

  /** Settings with no monthly limit. */
  public TenantSettings(
      boolean extraction,
      List<String> entityTypes,
      double minConfidence,
      boolean twoPass,
      boolean entityResolution,
      Cleaner cleaner,
      @Nullable Integer requestsPerSecond,
      @Nullable Long queuedBytes,
      @Nullable Double minAnswerConfidence) {
    this(
        extraction,
        entityTypes,
        minConfidence,
        twoPass,
        entityResolution,
        cleaner,
        requestsPerSecond,
        queuedBytes,
        minAnswerConfidence,
        null);
  }

  /** Settings with the default threshold for answers. */
  public TenantSettings(
      boolean extraction,
      List<String> entityTypes,
      double minConfidence,
      boolean twoPass,
      boolean entityResolution,
      Cleaner cleaner,
      @Nullable Integer requestsPerSecond,
      @Nullable Long queuedBytes) {
    this(
        extraction,
        entityTypes,
        minConfidence,
        twoPass,
        entityResolution,
        cleaner,
        requestsPerSecond,
        queuedBytes,
        null);
  }
}
