package dev.hopline.search;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.Digests;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.UsageMeter;
import dev.hopline.model.Embedder;
import dev.hopline.store.Tenant;
import java.time.Duration;

/** Embeds questions and remembers their vectors, apart for each tenant. */
final class QueryVectors {
  private static final long MAX_BYTES = 16 << 20;

  private record Key(String tenantUid, String queryDigest) {}

  private final Embedder embedder;
  private final Cache<Key, float[]> cache =
      Caffeine.newBuilder()
          .maximumWeight(MAX_BYTES)
          .weigher((Key key, float[] vector) -> 200 + vector.length * Float.BYTES)
          .expireAfterAccess(Duration.ofHours(1))
          .build();

  QueryVectors(Embedder embedder) {
    this.embedder = embedder;
  }

  /** Refuses with a 409 if the tenant's vectors come from another model. */
  float[] of(Tenant tenant, String query, UsageMeter usage) {
    tenant.requireEmbedder(embedder.name());
    Key key = new Key(tenant.uid(), Digests.of(String.valueOf(tenant.embedder()), query));
    float[] vector = cache.getIfPresent(key);
    if (vector == null) {
      vector = embedder.embedQuery(query, usage);
      tenant.requireEmbedder(new EmbedderId(embedder.name(), vector.length));
      cache.put(key, vector);
    }
    return vector;
  }

  void forget(Tenant tenant) {
    cache.asMap().keySet().removeIf(key -> key.tenantUid().equals(tenant.uid()));
  }
}
