package dev.hopline.app;

import static dev.hopline.app.Setting.HOPLINE_EMBEDDING_DIMENSIONS;
import static dev.hopline.app.Setting.PINECONE_API_KEY;
import static dev.hopline.app.Setting.PINECONE_CLOUD;
import static dev.hopline.app.Setting.PINECONE_CONTROLLER_HOST;
import static dev.hopline.app.Setting.PINECONE_HOST;
import static dev.hopline.app.Setting.PINECONE_INDEX;
import static dev.hopline.app.Setting.PINECONE_NAMESPACE_PREFIX;
import static dev.hopline.app.Setting.PINECONE_REGION;
import static dev.hopline.app.Setting.PINECONE_TIMEOUT;
import static dev.hopline.app.Setting.PINECONE_VISIBILITY_DELAY;

import dev.hopline.core.HoplineException;
import dev.hopline.core.UsageMeter;
import dev.hopline.index.LuceneVectors;
import dev.hopline.index.VectorIndex;
import dev.hopline.index.VectorLayout;
import dev.hopline.model.Embedder;
import dev.hopline.model.ServiceHealth;
import dev.hopline.pinecone.ControlPlane;
import dev.hopline.pinecone.DataPlane;
import dev.hopline.pinecone.IndexHost;
import dev.hopline.pinecone.PineconeVectors;
import dev.hopline.store.Mirrors;
import dev.hopline.store.Store;
import java.time.Duration;
import java.util.Optional;

/** Builds the vector index that the settings name: Pinecone, or else the embedded one. */
final class VectorSetup {
  private static final int LONGEST_VISIBILITY_DELAY_SECONDS = 3_600;

  private final Settings settings;
  private final OpenResources resources;

  VectorSetup(Settings settings, OpenResources resources) {
    this.settings = settings;
    this.resources = resources;
  }

  boolean usesPinecone() {
    return settings.isSet(PINECONE_HOST) || settings.isSet(PINECONE_INDEX);
  }

  VectorLayout layout() {
    return usesPinecone() ? VectorLayout.FLAT : VectorLayout.GRAPH;
  }

  VectorIndex start(Store store, Embedder embedder, Models models) {
    if (!usesPinecone()) {
      return new LuceneVectors();
    }
    String key = settings.text(PINECONE_API_KEY);
    String prefix = namespacePrefix();
    Duration timeout = settings.seconds(PINECONE_TIMEOUT);
    Duration delay =
        Duration.ofSeconds(
            settings.number(PINECONE_VISIBILITY_DELAY, 0, LONGEST_VISIBILITY_DELAY_SECONDS));
    ServiceHealth health = models.watch("Pinecone index");
    int dimension = dimension(store, embedder);

    ControlPlane.Found found = findIndex(key, dimension, health);
    Mirrors mirrors = store.mirrors(found.host().authority(), prefix);
    if (found.created()) {
      mirrors.distrustAll();
    }
    DataPlane index = resources.add(new DataPlane(found.host(), key, dimension, timeout, health));
    index.checkIfReachable();
    PineconeVectors vectors = resources.add(new PineconeVectors(index, mirrors, delay));
    vectors.start();
    return vectors;
  }

  /** Tries Pinecone without changing anything there, and says what it found. */
  String check(int dimension, ServiceHealth health) {
    String key = settings.text(PINECONE_API_KEY);
    namespacePrefix();
    Optional<IndexHost> host =
        settings.isSet(PINECONE_HOST)
            ? Optional.of(givenHost())
            : controlPlane(key, health).find(wanted(dimension));
    if (host.isEmpty()) {
      return "The key works. The index "
          + settings.text(PINECONE_INDEX)
          + " does not exist yet, and the server will create it.";
    }
    resources
        .add(new DataPlane(host.get(), key, dimension, settings.seconds(PINECONE_TIMEOUT), health))
        .check();
    return "The index at " + host.get().authority() + " answers.";
  }

  private ControlPlane.Found findIndex(String key, int dimension, ServiceHealth health) {
    return settings.isSet(PINECONE_HOST)
        ? new ControlPlane.Found(givenHost(), false)
        : controlPlane(key, health).open(wanted(dimension));
  }

  private IndexHost givenHost() {
    return IndexHost.parse(settings.text(PINECONE_HOST), true)
        .orElseThrow(
            () ->
                HoplineException.invalid(
                    PINECONE_HOST
                        + " must be a host name, with or without a port and http:// or https://."));
  }

  private ControlPlane controlPlane(String key, ServiceHealth health) {
    return new ControlPlane(settings.url(PINECONE_CONTROLLER_HOST), key, health);
  }

  private ControlPlane.Wanted wanted(int dimension) {
    String name = settings.text(PINECONE_INDEX);
    if (!name.matches("[a-z0-9]([a-z0-9-]{0,43}[a-z0-9])?")) {
      throw settings.bad(PINECONE_INDEX, "up to 45 lower-case letters, digits and inner dashes");
    }
    return new ControlPlane.Wanted(
        name, dimension, settings.text(PINECONE_CLOUD), settings.text(PINECONE_REGION));
  }

  private String namespacePrefix() {
    String prefix = settings.optional(PINECONE_NAMESPACE_PREFIX).orElse("");
    if (!prefix.matches("([A-Za-z0-9][A-Za-z0-9_.:-]{0,99})?")) {
      throw settings.bad(
          PINECONE_NAMESPACE_PREFIX, "a letter or digit, then up to 99 of those or of _ . : -");
    }
    return prefix;
  }

  /**
   * The embedder's dimension, taken from stored vectors where possible to save a call to the
   * service.
   */
  private int dimension(Store store, Embedder embedder) {
    Optional<Integer> known =
        settings.isSet(HOPLINE_EMBEDDING_DIMENSIONS)
            ? Optional.empty()
            : store.dimensionOf(embedder.name());
    return known.orElseGet(() -> embedder.dimension(new UsageMeter()));
  }
}
