package dev.hopline.client;

import dev.hopline.client.model.Job;
import dev.hopline.client.model.Source;
import java.util.stream.Stream;

/** A tenant's sources. The ids of a source's documents start with its name and a slash. */
public final class Sources {
  private final Session session;
  private final String path;

  Sources(Session session, String tenantPath) {
    this.session = session;
    this.path = tenantPath + "/sources";
  }

  /** Creates or replaces a source. */
  public Source put(String name, NewSource source) {
    return session.send(
        Request.of("PUT", path + Request.segment(name)).json(source.fields()), Source.class);
  }

  /** Fetches a source with its latest run. */
  public Source get(String name) {
    return session.send(Request.get(path + Request.segment(name)), Source.class);
  }

  /** All sources, in the order of their names. */
  public Stream<Source> list() {
    return session.list(Request.get(path), Source.class);
  }

  /** Starts a sync, for which {@link Jobs#await} can wait. */
  public Job sync(String name) {
    return sync(name, false);
  }

  /** Starts a sync that also fetches what looks unchanged. */
  public Job syncAll(String name) {
    return sync(name, true);
  }

  private Job sync(String name, boolean full) {
    return session.send(
        Request.of("POST", path + Request.segment(name) + "/sync").parameter("full", full),
        Job.class);
  }

  /** Deletes a source and keeps its documents. */
  public void delete(String name) {
    session.send(Request.of("DELETE", path + Request.segment(name)));
  }

  /** Deletes a source with its documents, and says how many there were. */
  public int deleteWithDocuments(String name) {
    Request request =
        Request.of("DELETE", path + Request.segment(name)).parameter("deleteDocuments", true);
    return session.send(request).path("deletedDocuments").asInt();
  }
}
