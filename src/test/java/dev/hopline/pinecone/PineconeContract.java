package dev.hopline.pinecone;

import dev.hopline.core.Digests;
import dev.hopline.index.VectorIndex;
import dev.hopline.index.VectorIndexContract;
import dev.hopline.index.VectorLayout;
import dev.hopline.model.ServiceHealth;
import dev.hopline.store.Store;
import java.time.Duration;

/** The contract through Pinecone's own client, in namespaces that no one else uses. */
abstract class PineconeContract extends VectorIndexContract {
  final String prefix = "test-" + Digests.random(4) + "-";
  private DataPlane index;
  private PineconeVectors pinecone;

  abstract String host();

  abstract String key();

  @Override
  protected VectorLayout layout() {
    return VectorLayout.FLAT;
  }

  @Override
  protected VectorIndex open(Store store) {
    IndexHost host = IndexHost.parse(host(), true).orElseThrow();
    index =
        new DataPlane(host, key(), DIMENSION, Duration.ofSeconds(30), new ServiceHealth("index"));
    pinecone =
        new PineconeVectors(index, store.mirrors(host.authority(), prefix), visibilityDelay());
    pinecone.start();
    return pinecone;
  }

  @Override
  protected void close() {
    pinecone.close();
    index.close();
  }
}
