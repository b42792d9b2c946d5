package dev.hopline.client.model;

import java.util.List;

/** A shortest path. It is {@code truncated} if the search gave up before ruling one out. */
public record GraphPath(boolean found, List<Fact> facts, boolean truncated) {}
