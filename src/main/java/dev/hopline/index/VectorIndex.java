package dev.hopline.index;

import dev.hopline.core.Scope;
import dev.hopline.store.TenantStore;
import java.util.List;

/** Finds the chunks nearest to a vector. Safe to share between threads. */
public interface VectorIndex {
  /**
   * Up to {@code count} of the snapshot's chunks with their cosines, nearest first. Every chunk of
   * the snapshot can be found, and no other.
   *
   * @param scope the scope that the snapshot was opened with
   */
  List<Scored> nearest(
      TenantStore tenant, Snapshot snapshot, Scope scope, float[] query, int count);
}
