package dev.hopline.client.model;

/** A passage that names an entity. */
public record Mention(String documentId, String chunkId, String title, String quote) {}
