package dev.hopline.client.model;

import java.util.List;

/** Numbered passages for a prompt of your own, and what each number stands for. */
public record ContextReply(String context, List<ContextSource> sources, List<String> warnings) {}
