package dev.hopline.http.limit;

import dev.hopline.core.Internal;

/** The kinds of request that may take long, each with its own share of the server's threads. */
@Internal
public enum Workload {
  /** May wait for a chat model. */
  ANSWER(64, 256),
  /** May wait for an embedding or rerank service, or for Pinecone. */
  SEARCH(32, 128),
  GRAPH(8, 32);

  private final int threadsATenant;
  private final int threads;

  Workload(int threadsATenant, int threads) {
    this.threadsATenant = threadsATenant;
    this.threads = threads;
  }

  public int threadsATenant() {
    return threadsATenant;
  }

  int threads() {
    return threads;
  }
}
