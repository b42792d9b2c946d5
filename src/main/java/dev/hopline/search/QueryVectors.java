package dev.hopline.search;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Digests;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Problem;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Embedder;
import dev.hopline.model.Embedders;
import dev.hopline.store.Tenant;
import java.time.Duration;

/**
 * Embeds queries with the model that made the tenant's indexed vectors, and caches the results by
 * tenant, model and query. Safe to share between threads; concurrent misses on one query each call
 * the model.
 */
final class QueryVectors {
  private static final long MAX_BYTES = 16 << 20;

  private record Key(String tenantUid, String queryDigest) {}

  private final Embedders embedders;
  private final Cache<Key, float[]> cache =
      Caffeine.newBuilder()
          .maximumWeight(MAX_BYTES)
          .weigher((Key key, float[] vector) -> 200 + vector.length * Float.BYTES)
          .expireAfterAccess(Duration.ofHours(1))
          .build();

  QueryVectors(Embedders embedders) {
    this.embedders = embedders;
  }

  /** The embedder that made those vectors. Fails with a 409 if this server cannot run it. */
  Embedder modelOf(Tenant tenant, EmbedderId vectors) {
    try {
      return embedders.of(vectors);
    } catch (HoplineException e) {
      if (vectors.equals(tenant.embedder())) {
        throw e;
      }
      throw new HoplineException(
          Problem.EMBEDDER_MISMATCH,
          "The tenant has changed its embedder, and the index of the new vectors is still being built.");
    }
  }

  float[] of(Tenant tenant, EmbedderId vectors, String query, UsageMeter usage) {
    Key key = new Key(tenant.uid(), Digests.of(vectors.toString(), query));
    float[] vector = cache.getIfPresent(key);
    if (vector == null) {
      vector = modelOf(tenant, vectors).embedQuery(query, usage);
      if (vector.length != vectors.dimension()) {
        throw new HoplineException(
            Problem.EMBEDDER_MISMATCH,
            String.format(
                "The tenant was embedded with %s, but that model now gives %d dimensions. Reindex the tenant.",
                vectors, vector.length));
      }
      cache.put(key, vector);
    }
    return vector;
  }

  void forget(Tenant tenant) {
    cache.asMap().keySet().removeIf(key -> key.tenantUid().equals(tenant.uid()));
  }
}
