package dev.hopline.store;

import dev.hopline.core.Internal;

/** One document's share of a job. {@code bytes} is about the size of its text. */
@Internal
public record Task(long number, long job, Job.Kind kind, String documentId, long bytes) {}
