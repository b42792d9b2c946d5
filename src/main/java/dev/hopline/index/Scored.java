package dev.hopline.index;

/** A chunk's slot with its score. */
public record Scored(int slot, float score) {}
