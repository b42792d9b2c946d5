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
 * What sources need of the pipeline.
 *
 * @param progress wakes its workers
 * @param onDeleted has the indexes follow
 */
@Internal
public record Handover(
    ContentReader reader, Ingestion ingestion, Signal progress, Consumer<TenantStore> onDeleted) {

  Intake intake(TenantStore tenant, SourceRow source, SourceSettings settings) {
    return new Intake(tenant, source, settings.documentMetadata(), reader);
  }
}
