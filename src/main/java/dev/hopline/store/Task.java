package dev.hopline.store;

import dev.hopline.core.Internal;

/** The unit of queued work: one document of a job. {@code bytes} is about the size of its text. */
@Internal
public record Task(long number, long job, Job.Kind kind, String documentId, long bytes) {}
