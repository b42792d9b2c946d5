package dev.hopline.core;

/** Who found a mention or a fact. */
public enum Origin {
  RULES,
  MODEL,
  CALLER
}
