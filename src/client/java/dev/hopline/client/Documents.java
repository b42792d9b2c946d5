package dev.hopline.client;

import com.github.mizosoft.methanol.MultipartBodyPublisher;
import dev.hopline.client.model.Change;
import dev.hopline.client.model.Digest;
import dev.hopline.client.model.Document;
import dev.hopline.client.model.Job;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's documents. A write returns once searches see it, and throws a {@link JobException} if
 * a document failed; {@link #withoutWaiting} changes that.
 */
public final class Documents {
  private final Session session;
  private final String tenantPath;
  private final String path;
  private final Jobs jobs;
  private final boolean waits;

  Documents(Session session, String tenantPath, Jobs jobs, boolean waits) {
    this.session = session;
    this.tenantPath = tenantPath;
    this.path = tenantPath + "/documents";
    this.jobs = jobs;
    this.waits = waits;
  }

  /** The same documents, but a write returns its job as soon as the server has it on disk. */
  public Documents withoutWaiting() {
    return new Documents(session, tenantPath, jobs, false);
  }

  /** Stores a file in any format that the server reads, replacing the document of that id. */
  public Job put(String id, Path file) {
    return put(NewFile.of(id, file), DocumentFields.NONE);
  }

  /** Stores a file with a title, a URL or metadata. */
  public Job put(NewFile file, DocumentFields fields) {
    return write(
        Request.of("PUT", path + Request.segment(file.id()))
            .parameters(fields.fields())
            .content(file.contentType(), BodyPublishers.ofByteArray(file.content())));
  }

  /** Stores documents of text. */
  public Job put(NewDocument... documents) {
    return put(List.of(documents));
  }

  /** Stores up to 1,000 documents of text. */
  public Job put(List<NewDocument> documents) {
    List<Fields> batch = documents.stream().map(NewDocument::fields).toList();
    return write(Request.of("POST", path).json(Fields.NONE.with("documents", batch)));
  }

  /** Stores up to 1,000 files, of 100 MB together, each with the same metadata. */
  public Job putFiles(List<NewFile> files, Map<String, ?> metadata) {
    MultipartBodyPublisher.Builder parts = MultipartBodyPublisher.newBuilder();
    parts.textPart("metadata", Json.MAPPER.valueToTree(metadata).toString());
    files.forEach(file -> parts.part(partOf(file)));
    MultipartBodyPublisher body = parts.build();
    return write(Request.of("POST", path).content(body.mediaType().toString(), body));
  }

  /** The encoded form of a file name carries any character, quotes included. */
  private static MultipartBodyPublisher.Part partOf(NewFile file) {
    String disposition = "form-data; name=\"file\"; filename*=UTF-8''" + Request.encode(file.id());
    Map<String, List<String>> headers =
        Map.of(
            "Content-Disposition",
            List.of(disposition),
            "Content-Type",
            List.of(file.contentType()));
    return MultipartBodyPublisher.Part.create(
        HttpHeaders.of(headers, (name, value) -> true), BodyPublishers.ofByteArray(file.content()));
  }

  /** Fetches a document with its markdown. */
  public Document get(String id) {
    return session.send(Request.get(path + Request.segment(id)), Document.class);
  }

  /** Fetches a document with its markdown and its chunks. */
  public Document getWithChunks(String id) {
    return session.send(
        Request.get(path + Request.segment(id)).parameter("include", "chunks"), Document.class);
  }

  /** The documents in the scope, in the order of their ids and without their text. */
  public Stream<Document> list(Scope scope) {
    return session.list(Request.get(path).parameters(scope.fields()), Document.class);
  }

  /** Changes a document's title, URL or metadata without sending its text again. */
  public Job patch(String id, DocumentFields change) {
    return write(Request.of("PATCH", path + Request.segment(id)).json(change.fields()));
  }

  /**
   * Sets these keys in the metadata of every document in the scope. A null value removes its key.
   */
  public Job patch(Scope scope, Map<String, ? extends @Nullable Object> metadata) {
    return write(
        Request.of("PATCH", path)
            .parameters(scope.fields())
            .json(Fields.NONE.with("metadata", metadata)));
  }

  /** Gives a document a new id. */
  public Job move(String from, String to) {
    return move(from, to, false);
  }

  /** Gives every id that starts with one prefix another. */
  public Job movePrefix(String from, String to) {
    return move(from, to, true);
  }

  private Job move(String from, String to, boolean prefix) {
    Fields body = Fields.NONE.with("from", from).with("to", to).with("prefix", prefix);
    return write(Request.of("POST", tenantPath + "/moves").json(body));
  }

  /** Deletes a document. */
  public void delete(String id) {
    session.send(Request.of("DELETE", path + Request.segment(id)));
  }

  /** Deletes the documents whose ids start with the prefix, and says how many there were. */
  public int deleteByPrefix(String prefix) {
    return delete(Scope.prefix(prefix));
  }

  /**
   * Deletes the documents in a scope, which must have a prefix or a filter, and says how many there
   * were.
   */
  public int delete(Scope scope) {
    Request request =
        Request.of("DELETE", path).parameters(scope.fields()).parameter("wait", waits);
    return session.send(request).path("deleted").asInt();
  }

  /** Says how many documents {@link #delete(Scope)} would delete. */
  public int countToDelete(Scope scope) {
    Request request =
        Request.of("DELETE", path).parameters(scope.fields()).parameter("dryRun", true);
    return session.send(request.withEffect(Request.Effect.NONE)).path("deleted").asInt();
  }

  /** What was added, changed and deleted since that moment, oldest first. */
  public Stream<Change> changes(Instant since, String prefix) {
    Request request =
        Request.get(tenantPath + "/changes").parameter("since", since).parameter("prefix", prefix);
    return session.list(request, Change.class);
  }

  /**
   * Says what changed under the prefix, and puts first what matters to the focus. Either may be
   * empty.
   */
  public Digest digest(Instant since, String prefix, String focus) {
    Request request =
        Request.get(tenantPath + "/digest")
            .parameter("since", since)
            .parameter("prefix", prefix)
            .parameter("focus", focus);
    return session.send(request.withEffect(Request.Effect.COSTS), Digest.class);
  }

  private Job write(Request request) {
    Job accepted = session.send(request, Job.class);
    return waits ? jobs.await(accepted.id()) : accepted;
  }
}
