package dev.hopline.app;

import dev.hopline.chunk.Chunker;
import dev.hopline.core.Chunk;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.RightOfWay;
import dev.hopline.core.Threads;
import dev.hopline.core.UsageMeter;
import dev.hopline.index.Snapshot;
import dev.hopline.model.BuiltInEmbedder;
import dev.hopline.model.Embedder;
import dev.hopline.model.EmbedderName;
import dev.hopline.model.Embedders;
import dev.hopline.model.PrefixedEmbedder;
import dev.hopline.model.onnx.ModelAddress;
import dev.hopline.model.onnx.ModelFiles;
import dev.hopline.model.onnx.OnnxEmbedder;
import dev.hopline.store.StoredEmbedders;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads embedding models that are no longer configured, for tenants that still hold their vectors.
 * Each is rebuilt from its stored {@link EmbedderName}.
 */
final class EarlierEmbedders {
  private static final Logger LOG = LoggerFactory.getLogger(EarlierEmbedders.class);

  /** An index keeps using the old vectors for a while after its tenant has switched models. */
  private static final Duration KEEP_UNUSED = Duration.ofMinutes(5);

  /**
   * The same model gives nearly the same vector for a text again; a different one gives a cosine
   * near 0.
   */
  private static final double LEAST_COSINE_OF_SAME_MODEL = 0.9;

  private final Models models;
  private final StoredEmbedders stored;
  private final RightOfWay rightOfWay;

  EarlierEmbedders(Models models, StoredEmbedders stored, RightOfWay rightOfWay) {
    this.models = models;
    this.stored = stored;
    this.rightOfWay = rightOfWay;
  }

  /**
   * Returns the configured embedder together with the earlier ones. In-process models are loaded
   * now, so that no search waits for one.
   */
  Embedders beside(Embedder configured, OpenResources resources) {
    Embedders embedders = resources.add(new Embedders(configured, this::open));
    for (EmbedderId id : stored.all()) {
      if (!id.name().equals(configured.name())) {
        LOG.warn("Some tenants keep {} until they are reindexed (hopline tenants reindex ID).", id);
        preload(embedders, id);
      }
    }
    ScheduledExecutorService upkeep =
        Executors.newSingleThreadScheduledExecutor(Threads.named("embedders"));
    resources.add(() -> Threads.stop(upkeep));
    Threads.repeat(
        upkeep,
        KEEP_UNUSED,
        "Unloading earlier embedders",
        () -> embedders.unloadExcept(stored.all(), Instant.now().minus(KEEP_UNUSED)));
    return embedders;
  }

  private void preload(Embedders embedders, EmbedderId id) {
    String model = EmbedderName.parse(id).model();
    try {
      if (ModelAddress.isOne(model)) {
        models.finder().find(ModelAddress.parse(model));
      }
      if (ModelAddress.isOne(model) || model.equals(BuiltInEmbedder.NAME)) {
        embedders.of(id);
      }
    } catch (HoplineException e) {
      LOG.warn("{}", e.detail());
    }
  }

  private Embedder open(EmbedderId id) {
    EmbedderName name = EmbedderName.parse(id);
    Embedder model;
    if (name.model().equals(BuiltInEmbedder.NAME)) {
      model = new BuiltInEmbedder(rightOfWay);
    } else if (ModelAddress.isOne(name.model())) {
      model = fromFiles(name);
    } else {
      model = atServer(id, name);
    }
    return new PrefixedEmbedder(model, name.queryPrefix(), name.passagePrefix());
  }

  private Embedder fromFiles(EmbedderName name) {
    ModelFiles files = models.finder().findOnDisk(ModelAddress.parse(name.model()));
    if (!files.fingerprint().equals(name.fingerprint())) {
      throw HoplineException.invalid("Its files have been replaced.");
    }
    return OnnxEmbedder.load(files, name.dimensions(), rightOfWay);
  }

  private Embedder atServer(EmbedderId id, EmbedderName name) {
    Embedder model = models.earlierAtServer(name.model(), name.dimensions());
    if (EmbedderName.isAtPinecone(name.model())) {
      // At Pinecone a name identifies the model. The check below would also fail there, since
      // queries and passages are embedded differently.
      return model;
    }
    try {
      stored.sampleOf(id).ifPresent(sample -> requireSameVector(model, name, sample));
      return model;
    } catch (RuntimeException e) {
      model.close();
      throw e;
    }
  }

  /**
   * Checks that the server reproduces a stored vector. Many servers have one model, and use it
   * whatever name is requested.
   */
  private static void requireSameVector(
      Embedder model, EmbedderName name, StoredEmbedders.Sample sample) {
    Chunk chunk = sample.chunk();
    String text = Chunker.embeddingText(sample.title(), chunk.headings(), chunk.searchText());
    UsageMeter usage = new UsageMeter();
    // A search may be waiting, so embed the passage as a query, which skips the background queue.
    float[] vector = model.embedQuery(name.passagePrefix() + text, usage);
    sample.tenant().addUsage(usage.total());
    if (vector.length != sample.vector().length
        || Snapshot.dot(vector, sample.vector()) < LEAST_COSINE_OF_SAME_MODEL) {
      throw HoplineException.invalid(
          "The model server gives other vectors under that name now. If the model is served"
              + " elsewhere, set "
              + Setting.HOPLINE_PREVIOUS_EMBEDDING_BASE_URL
              + ".");
    }
  }
}
