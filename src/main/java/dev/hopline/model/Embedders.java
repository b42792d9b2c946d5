package dev.hopline.model;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A registry of the configured embedder and the earlier ones whose vectors tenants still hold,
 * which are loaded on demand. Safe to share between threads.
 */
@Internal
public final class Embedders implements AutoCloseable {
  /**
   * How long a transient failure to load a model is cached, so that not every request tries again.
   */
  private static final Duration SHORT_REST = Duration.ofSeconds(10);

  private static final Duration LONG_REST = Duration.ofMinutes(1);

  private final Embedder configured;
  private final Function<EmbedderId, Embedder> opener;
  private final Map<EmbedderId, Earlier> earlier = new ConcurrentHashMap<>();

  /**
   * The opener gives an earlier embedder, or throws a {@link HoplineException} that says why not.
   */
  public Embedders(Embedder configured, Function<EmbedderId, Embedder> opener) {
    this.configured = configured;
    this.opener = opener;
  }

  public static Embedders only(Embedder configured) {
    return new Embedders(
        configured,
        other -> {
          throw HoplineException.invalid("It has only that one.");
        });
  }

  public Embedder configured() {
    return configured;
  }

  /**
   * The model that made those vectors, or the configured one if there are none yet. Throws a 409 if
   * this server cannot run it, or an {@link UpstreamException} if the failure is transient.
   */
  public Embedder of(@Nullable EmbedderId vectors) {
    if (vectors == null || vectors.name().equals(configured.name())) {
      return configured;
    }
    return earlier.computeIfAbsent(vectors, Earlier::new).get();
  }

  /** Unloads the earlier embedders that are not needed and were last used before that moment. */
  public void unloadExcept(Collection<EmbedderId> needed, Instant usedBefore) {
    for (Earlier one : earlier.values()) {
      if (!needed.contains(one.id)) {
        one.unloadIfUsedBefore(usedBefore);
      }
    }
  }

  /** Closes the earlier embedders, but not the configured one. */
  @Override
  public void close() {
    earlier.values().forEach(one -> one.unloadIfUsedBefore(Instant.MAX));
  }

  private final class Earlier {
    private final EmbedderId id;
    private @Nullable Embedder model;
    private @Nullable HoplineException failure;
    private Instant nextTry = Instant.MIN;
    private Instant lastUsed = Instant.MIN;

    Earlier(EmbedderId id) {
      this.id = id;
    }

    synchronized Embedder get() {
      lastUsed = Instant.now();
      if (model != null) {
        return model;
      }
      if (failure != null && lastUsed.isBefore(nextTry)) {
        throw failure;
      }
      try {
        model = opener.apply(id);
        return model;
      } catch (HoplineException e) {
        failure = mayPass(e) ? e : mismatch(e);
        nextTry = Instant.now().plus(mayPass(e) ? SHORT_REST : LONG_REST);
        throw failure;
      }
    }

    private static boolean mayPass(HoplineException failure) {
      return failure instanceof UpstreamException upstream
          && upstream.kind() == UpstreamException.Kind.PASSING;
    }

    private HoplineException mismatch(HoplineException reason) {
      return new HoplineException(
          Problem.EMBEDDER_MISMATCH,
          String.format(
              "The tenant was embedded with %s, which this server cannot run beside \"%s\". %s"
                  + " A reindex of the tenant changes it to the server's embedder.",
              id, configured.name(), reason.detail()));
    }

    synchronized void unloadIfUsedBefore(Instant moment) {
      if (model != null && lastUsed.isBefore(moment)) {
        model.close();
        model = null;
      }
    }
  }
}
