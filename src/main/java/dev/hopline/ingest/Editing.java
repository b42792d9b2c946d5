package dev.hopline.ingest;

import dev.hopline.core.DocumentPatch;
import dev.hopline.core.Internal;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.store.Edits;
import dev.hopline.store.TenantStore;
import java.util.function.Consumer;

/**
 * Accepts patches, moves and deletes by filter. When a method returns, the request is on disk. A
 * move has taken effect by then, while patches and deferred deletes are only queued.
 */
@Internal
public final class Editing {
  private final Signal progress;
  private final Consumer<TenantStore> onEdited;

  /** Creates the service. {@code onEdited} is called after each request, to update the indexes. */
  public Editing(Signal progress, Consumer<TenantStore> onEdited) {
    this.progress = progress;
    this.onEdited = onEdited;
  }

  /** Returns the job's id. */
  public String patch(TenantStore tenant, String id, DocumentPatch patch) {
    return announced(tenant, tenant.edits().patch(id, patch));
  }

  /** Returns the job's id. */
  public String patchAll(TenantStore tenant, ScopeDefinition selection, DocumentPatch patch) {
    return announced(tenant, tenant.edits().patchAll(selection, patch));
  }

  /** Returns the id of a job that has finished. */
  public String move(TenantStore tenant, String from, String to, boolean prefix) {
    return announced(tenant, tenant.moves().move(from, to, prefix, ChunkIds::of));
  }

  public Edits.Deletion deleteAll(TenantStore tenant, ScopeDefinition selection) {
    return announced(tenant, tenant.edits().deleteAll(selection));
  }

  private <T> T announced(TenantStore tenant, T result) {
    progress.raise();
    onEdited.accept(tenant);
    return result;
  }
}
