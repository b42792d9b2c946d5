package dev.hopline.core;

/** What produced a mention or a fact. */
@Internal
public enum Origin {
  RULES,
  MODEL,
  CALLER
}
