package dev.hopline.client.model;

import java.util.List;

/** The hits, best first, and the facts that they state. */
public record SearchReply(List<Hit> hits, List<Fact> facts, double tookMs, List<String> warnings) {}
