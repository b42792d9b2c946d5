package dev.hopline.store;

/** One document's share of a job. {@code bytes} is about the size of its text. */
public record Task(long number, long job, Job.Kind kind, String documentId, long bytes) {}
