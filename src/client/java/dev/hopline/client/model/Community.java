package dev.hopline.client.model;

import java.util.List;

/** A group of entities that are closely linked. */
public record Community(long id, long size, List<String> entities, List<String> documents) {}
