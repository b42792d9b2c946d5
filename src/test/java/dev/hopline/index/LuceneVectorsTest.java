package dev.hopline.index;

import dev.hopline.store.Store;

class LuceneVectorsTest extends VectorIndexContract {
  @Override
  protected VectorLayout layout() {
    return VectorLayout.GRAPH;
  }

  @Override
  protected VectorIndex open(Store store) {
    return new LuceneVectors();
  }
}
