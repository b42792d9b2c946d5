package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.core.Scope;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Finds the chunks nearest to a vector. Safe to share between threads. */
@Internal
public interface VectorIndex {
  /**
   * Up to {@code count} of the snapshot's chunks with their cosines, nearest first. Every chunk of
   * the snapshot can be found, and no other.
   *
   * @param scope the scope that the snapshot was opened with
   */
  List<Scored> nearest(
      TenantStore tenant, Snapshot snapshot, Scope scope, float[] query, int count);

  /**
   * The replication lag of a remote index for one tenant.
   *
   * @param lag how many changes to documents it is behind
   * @param error why the last attempt to catch up failed
   */
  record Backlog(String namespace, long lag, @Nullable String error) {}

  /** Absent for an index that is part of the snapshot, and so never behind. */
  default Optional<Backlog> backlogOf(Tenant tenant) {
    return Optional.empty();
  }

  /** The lag of all tenants, and one for each deleted tenant not yet erased. Absent likewise. */
  default OptionalLong totalLag() {
    return OptionalLong.empty();
  }

  /**
   * Waits until the tenant's changes are replicated. Gives up on a failure or after a time limit.
   */
  default void awaitCurrent(TenantStore tenant) {}

  /**
   * Waits until a deleted tenant's vectors are gone. Gives up on a failure or after a time limit.
   */
  default void awaitErased(Tenant deleted) {}
}
