package dev.hopline.pinecone;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Runs against an existing cosine index of 384 dimensions, if the developer names one. */
@EnabledIfEnvironmentVariable(named = "HOPLINE_TEST_PINECONE_HOST", matches = ".+")
class LivePineconeTest extends PineconeContract {
  @Override
  String host() {
    return System.getenv("HOPLINE_TEST_PINECONE_HOST");
  }

  @Override
  String key() {
    return requireNonNull(System.getenv("PINECONE_API_KEY"), "Set PINECONE_API_KEY too");
  }

  @Override
  protected Duration visibilityDelay() {
    return Duration.ofSeconds(30);
  }

  /** Pinecone's search is approximate. */
  @Override
  protected double recall() {
    return 0.8;
  }
}
