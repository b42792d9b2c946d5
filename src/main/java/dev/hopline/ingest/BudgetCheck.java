package dev.hopline.ingest;

import dev.hopline.core.Internal;
import dev.hopline.model.BuiltInEmbedder;
import dev.hopline.model.Embedder;
import dev.hopline.model.EmbedderName;
import dev.hopline.model.onnx.ModelAddress;
import dev.hopline.store.Lane;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.util.Optional;
import java.util.Set;

/**
 * Enforces the monthly token budget on the queue: once a tenant has spent it, its tasks that need
 * paid model calls are not leased.
 */
@Internal
public record BudgetCheck(Embedder configured, boolean hasChatModel) {
  boolean holds(Tenant tenant, Lane lane) {
    return tenant.budgetRefusal(0).isPresent() && isPaid(tenant, lane);
  }

  /** Why the job cannot go on, if all that is left of it is held back. */
  public Optional<String> reasonFor(TenantStore store, String job) {
    Tenant tenant =
        store.tenant().settings().monthlyTokens() == null
            ? store.tenant()
            : store.reopen().tenant();
    return tenant
        .budgetRefusal(0)
        .filter(
            reason -> {
              Set<Lane> waiting = store.jobs().lanesAwaited(job);
              return !waiting.isEmpty() && waiting.stream().allMatch(lane -> isPaid(tenant, lane));
            });
  }

  private boolean isPaid(Tenant tenant, Lane lane) {
    return switch (lane) {
      case INDEX, OCR -> embedsAtAService(tenant);
      case CLEAN -> hasChatModel || embedsAtAService(tenant);
      case EXTRACT -> hasChatModel && tenant.settings().extraction();
      case EMBED -> configured.isPaid();
      case EDIT, SYNC -> false;
    };
  }

  private boolean embedsAtAService(Tenant tenant) {
    if (tenant.embedder() == null) {
      return configured.isPaid();
    }
    String model = EmbedderName.parse(tenant.embedder()).model();
    return !model.equals(BuiltInEmbedder.NAME) && !ModelAddress.isOne(model);
  }
}
