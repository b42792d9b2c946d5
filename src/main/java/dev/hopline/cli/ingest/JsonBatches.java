package dev.hopline.cli.ingest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hopline.cli.support.JobProgress;
import dev.hopline.cli.support.TenantApi;
import dev.hopline.client.ApiException;
import java.util.ArrayList;
import java.util.List;

/** Posts documents in batches. One that the server refuses does not stop the rest. */
final class JsonBatches {

  private final TenantApi api;
  private final JobProgress progress;
  private final List<ObjectNode> batch = new ArrayList<>();
  private long chars;

  JsonBatches(TenantApi api, JobProgress progress) {
    this.api = api;
    this.progress = progress;
  }

  void add(ObjectNode document) {
    batch.add(document);
    chars += document.toString().length();
    if (batch.size() >= IngestCommand.BATCH_FILES || chars >= IngestCommand.BATCH_BYTES) {
      flush();
    }
  }

  void flush() {
    if (!batch.isEmpty()) {
      post(batch);
    }
    batch.clear();
    chars = 0;
  }

  /** A refused batch is halved until the refused document stands alone. */
  private void post(List<ObjectNode> documents) {
    ObjectNode body = TenantApi.object();
    body.putArray("documents").addAll(documents);
    try {
      progress.add(api.post("/documents", body));
    } catch (ApiException.InvalidRequest e) {
      if (documents.size() == 1) {
        progress.fail(
            documents.get(0).path("id").asText(),
            String.valueOf(e.getMessage()).replace("documents[0].", ""));
      } else {
        post(documents.subList(0, documents.size() / 2));
        post(documents.subList(documents.size() / 2, documents.size()));
      }
    }
    progress.awaitAllBut(IngestCommand.JOBS_AHEAD);
  }
}
