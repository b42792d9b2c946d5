package dev.hopline.ingest;

import dev.hopline.core.Internal;
import dev.hopline.store.Edits;
import dev.hopline.store.Lane;
import dev.hopline.store.Lease;
import dev.hopline.store.TenantStore;
import java.util.function.Consumer;

/**
 * The stage that applies metadata patches and deferred deletes. It has its own workers, so that
 * revoking access through metadata never waits for other documents to be embedded.
 */
@Internal
public final class EditStage {
  private static final int THREADS = 2;

  private final Consumer<TenantStore> onEdited;

  public EditStage(Consumer<TenantStore> onEdited) {
    this.onEdited = onEdited;
  }

  public Workers.Crew crew() {
    return new Workers.Crew(Lane.EDIT, THREADS, Edits.TASKS_AT_ONCE, Long.MAX_VALUE, this::run);
  }

  private void run(Lease lease) {
    lease.commit(writer -> writer.edit(lease.tasks()));
    onEdited.accept(lease.store());
  }
}
