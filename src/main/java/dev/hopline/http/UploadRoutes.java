package dev.hopline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hopline.core.DocumentIds;
import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Problem;
import dev.hopline.core.Statements;
import dev.hopline.core.Texts;
import dev.hopline.core.Upload;
import dev.hopline.http.Route.Access;
import dev.hopline.http.body.DocumentBatch;
import dev.hopline.http.body.DocumentBody;
import dev.hopline.http.json.ApiJson;
import dev.hopline.ingest.Ingestion;
import dev.hopline.store.Job;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The upload routes, which take one file, a batch in JSON or JSON Lines, or multipart files. */
@Internal
public final class UploadRoutes {
  private final Ingestion ingestion;
  private final JobRoutes jobs;
  private final Spool spool;

  public UploadRoutes(Ingestion ingestion, JobRoutes jobs, Spool spool) {
    this.ingestion = ingestion;
    this.jobs = jobs;
    this.spool = spool;
  }

  public List<Route> routes() {
    return List.of(
        Route.put(DocumentRoutes.ONE, Access.WRITE, this::put)
            .narrowing()
            .taking("wait", "title", "url", "metadata"),
        Route.post(DocumentRoutes.ALL, Access.WRITE, this::post).narrowing().taking("wait"));
  }

  private void put(Call call) {
    DocumentInfo given =
        DocumentBody.info(
            "",
            DocumentRoutes.idOf(call),
            call.query("title"),
            call.query("url"),
            ApiJson.parseObject(call.query("metadata"), "metadata"));
    String type = call.context().header("Content-Type");
    if (isMultipart(call)) {
      throw HoplineException.invalid(
          "PUT takes the file's own bytes. Send multipart files with POST documents.");
    }
    Spool.Reader<InputStream, String> accept =
        body ->
            accept(call, List.of(new Upload(given, body.readAllBytes(), type, Statements.NONE)));
    Job job =
        jobs.start(call, () -> spool.receive(call.context(), "file", Limits.FILE_BYTES, accept));
    if (call.flag("wait") && job.status() == Job.Status.FAILED) {
      Job.Result result = job.results().get(0);
      throw new HoplineException(problemOf(result), requireNonNull(result.error()));
    }
  }

  private static Problem problemOf(Job.Result failed) {
    Problem problem = Problem.valueOf(requireNonNull(failed.code()).toUpperCase(Locale.ROOT));
    return problem.status() == 400 ? Problem.UNREADABLE_DOCUMENT : problem;
  }

  private void post(Call call) {
    jobs.start(call, () -> isMultipart(call) ? acceptFiles(call) : acceptBatch(call));
  }

  private static boolean isMultipart(Call call) {
    String type = requireNonNullElse(call.context().header("Content-Type"), "");
    return type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
  }

  private String acceptBatch(Call call) {
    return spool.receive(
        call.context(),
        "request",
        Limits.REQUEST_BYTES,
        body ->
            accept(
                call,
                DocumentBatch.read(body.readAllBytes(), call.context().header("Content-Type"))));
  }

  private String acceptFiles(Call call) {
    return spool.receiveParts(call.context(), parts -> accept(call, fromParts(parts)));
  }

  /** Each file's name is its id. The fields "prefix" and "metadata" apply to all the files. */
  private static List<Upload> fromParts(Collection<Part> parts) throws IOException {
    Map<String, String> fields = new HashMap<>();
    List<Part> files = new ArrayList<>();
    for (Part part : parts) {
      if (part.getSubmittedFileName() != null) {
        files.add(part);
      } else if ("prefix".equals(part.getName()) || "metadata".equals(part.getName())) {
        fields.put(part.getName(), new String(bytesOf(part), UTF_8));
      } else {
        throw HoplineException.invalid(
            "The part \""
                + Texts.head(String.valueOf(part.getName()), 100)
                + "\" has no file name. The only other fields are prefix and metadata.");
      }
    }
    Map<String, Object> metadata = ApiJson.parseObject(fields.get("metadata"), "metadata");
    List<Upload> uploads = new ArrayList<>();
    for (Part file : files) {
      String id = fields.getOrDefault("prefix", "") + file.getSubmittedFileName();
      DocumentIds.check("The name of file " + (uploads.size() + 1), id);
      DocumentInfo given = DocumentBody.info("", id, null, null, metadata);
      uploads.add(new Upload(given, bytesOf(file), file.getContentType(), Statements.NONE));
    }
    return uploads;
  }

  private static byte[] bytesOf(Part part) throws IOException {
    try (InputStream content = part.getInputStream()) {
      return content.readAllBytes();
    }
  }

  private String accept(Call call, List<Upload> uploads) {
    if (uploads.isEmpty()) {
      throw HoplineException.invalid("documents must hold at least one document or file.");
    }
    DocumentBatch.checkCount(uploads.size());
    return ingestion.accept(call.tenant(), uploads);
  }
}
