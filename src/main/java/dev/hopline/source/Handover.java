package dev.hopline.source;

import dev.hopline.core.Internal;
import dev.hopline.ingest.Ingestion;
import dev.hopline.ingest.Signal;
import dev.hopline.source.sync.ContentReader;
import dev.hopline.source.sync.Intake;
import dev.hopline.store.SourceRow;
import dev.hopline.store.TenantStore;
import java.util.function.Consumer;

/**
 * The ingestion pipeline's components that sources use to submit and delete documents.
 *
 * @param progress wakes the pipeline's workers
 * @param onDeleted brings the indexes up to date after a delete
 */
@Internal
public record Handover(
    ContentReader reader, Ingestion ingestion, Signal progress, Consumer<TenantStore> onDeleted) {

  Intake intake(TenantStore tenant, SourceRow source, SourceSettings settings) {
    return new Intake(tenant, source, settings.documentMetadata(), reader);
  }
}
