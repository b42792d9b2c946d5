package dev.hopline.cli.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.ClientOptions;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.Printer;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.client.ApiException;
import dev.hopline.client.NewFile;
import dev.hopline.core.DocumentIds;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import dev.hopline.read.Format;
import dev.hopline.read.text.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "ingest",
    description = {
      "Index files and folders. A document's id is its path below the folder.",
      "Reads markdown, HTML, PDF, Office and OpenDocument files, CSV, mails, archives, code and"
          + " more, and JSON or JSON Lines of {id, text, ...}."
    })
@Internal
public final class IngestCommand implements Callable<Integer> {
  static final int BATCH_FILES = 200;
  static final int BATCH_BYTES = 4 << 20;

  /** Enough to keep the server busy, without filling its queue. */
  static final int JOBS_AHEAD = 2;

  private static final int SKIPPED_SHOWN = 10;

  @Mixin private ClientOptions client;

  @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files and folders.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--prefix", description = "Put this before every id, such as \"handbook/\".")
  private String prefix = "";

  @Option(names = "--metadata", paramLabel = "JSON", description = "Metadata for every document.")
  private @Nullable String metadata;

  @Option(
      names = "--charset",
      description = "The files' encoding, such as Shift_JIS, where it would be guessed.")
  private @Nullable String charset;

  @Option(
      names = "--sync",
      description =
          "Also delete the documents under --prefix (without it: in the tenant) whose files are gone.")
  private boolean sync;

  @Override
  public Integer call() {
    if (charset != null) {
      Encoding.checkKnown(charset);
    }
    LocalFiles local = new LocalFiles(prefix, paths);
    if (sync && paths.stream().noneMatch(Files::isDirectory) && local.jsonFiles().isEmpty()) {
      throw HoplineException.invalid(
          "--sync needs a folder or a JSON file to compare the documents with.");
    }
    ObjectNode common =
        metadata == null ? TenantApi.object() : ClientOptions.jsonFlag("--metadata", metadata);
    JsonDocuments json = new JsonDocuments(local, prefix, common, charset);
    printSkipped(local.skipped());
    json.warnings().forEach(new Printer(client.err())::line);
    if (local.files().isEmpty() && json.count() == 0) {
      throw HoplineException.invalid("Found no file to ingest, so nothing was changed.");
    }
    TenantApi api = client.connect();
    requireTenant(api);
    JobProgress progress = new JobProgress(api, client);
    progress.expect(local.files().size() + json.count());
    send(api, local, common, progress);
    json.send(api, progress);
    progress.awaitAllBut(0);
    skipPicturesWithoutText(local, progress);
    Map<String, Path> fileById = new HashMap<>(json.fileById());
    fileById.putAll(local.files());
    new FileOrigins(api, fileById).check(progress.results());
    ObjectNode summary = TenantApi.object();
    summary.set("skipped", TenantApi.JSON.valueToTree(local.skipped()));
    if (sync && !json.knowsAllIds()) {
      client.err().println("Nothing was deleted, because some JSON could not be read.");
    } else if (sync) {
      summary.put("deleted", deleteGone(api, id -> local.stillHas(id) || json.has(id)));
    }
    return progress.report(summary);
  }

  /** Folders are full of logos and photographs, so only a picture that was named can fail. */
  private void skipPicturesWithoutText(LocalFiles local, JobProgress progress) {
    List<LocalFiles.Skipped> pictures = new ArrayList<>();
    for (Iterator<JsonNode> results = progress.results().elements(); results.hasNext(); ) {
      JsonNode result = results.next();
      String id = result.path("documentId").asText();
      Path file = local.files().get(id);
      if (result.path("code").asText().equals(Problem.UNREADABLE_DOCUMENT.code())
          && Format.ofName(id).equals(Optional.of(Format.PICTURE))
          && file != null
          && !local.wasNamed(file)) {
        results.remove();
        pictures.add(new LocalFiles.Skipped(id, result.path("error").asText()));
      }
    }
    local.skipped().addAll(pictures);
    progress.clearBar();
    printSkipped(pictures);
  }

  /** The default tenant is made when missing; any other name might be a slip. */
  private static void requireTenant(TenantApi api) {
    try {
      api.get("/documents?limit=1");
    } catch (ApiException.NotFound e) {
      if (!api.tenant().equals(TenantId.DEFAULT)) {
        throw HoplineException.notFound(
            "There is no such tenant. Create it with: hopline tenants create " + api.tenant());
      }
      api.send("PUT", api.tenantPath(), null);
    }
  }

  private void send(TenantApi api, LocalFiles local, ObjectNode common, JobProgress progress) {
    String type = "application/octet-stream" + (charset == null ? "" : "; charset=" + charset);
    List<NewFile> batch = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<String, Path> file : local.files().entrySet()) {
      try {
        String id = DocumentIds.check("Its id", file.getKey());
        byte[] content = read(file.getValue(), Limits.FILE_BYTES);
        batch.add(new NewFile(id, content, type));
        bytes += content.length;
      } catch (HoplineException e) {
        progress.fail(file.getKey(), e.detail());
      }
      if (batch.size() >= BATCH_FILES || bytes >= BATCH_BYTES) {
        progress.add(api.upload(batch, common));
        progress.awaitAllBut(JOBS_AHEAD);
        batch.clear();
        bytes = 0;
      }
    }
    if (!batch.isEmpty()) {
      progress.add(api.upload(batch, common));
    }
  }

  static byte[] read(Path file, int limit) {
    try {
      Limits.check("The file's size in bytes", Files.size(file), limit);
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw HoplineException.unreadable("The file cannot be read: " + e);
    }
  }

  private int deleteGone(TenantApi api, Predicate<String> stillThere) {
    int deleted = 0;
    for (JsonNode stored :
        api.all(api.tenantPath() + "/documents?prefix=" + TenantApi.encode(prefix))) {
      String id = stored.path("id").asText();
      if (!stillThere.test(id)) {
        api.delete(TenantApi.documentPath(id));
        deleted++;
      }
    }
    return deleted;
  }

  private void printSkipped(List<LocalFiles.Skipped> skipped) {
    Printer printer = new Printer(client.err());
    skipped.stream()
        .limit(SKIPPED_SHOWN)
        .forEach(left -> printer.line("skipped " + left.path() + ": " + left.reason()));
    if (skipped.size() > SKIPPED_SHOWN) {
      printer.line("skipped " + (skipped.size() - SKIPPED_SHOWN) + " more; --json lists them all");
    }
  }
}
