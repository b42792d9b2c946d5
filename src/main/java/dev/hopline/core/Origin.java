package dev.hopline.core;

/** Who found a mention or a fact. */
@Internal
public enum Origin {
  RULES,
  MODEL,
  CALLER
}
