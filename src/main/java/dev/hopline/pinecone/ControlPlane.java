package dev.hopline.pinecone;

import com.google.gson.JsonParseException;
import dev.hopline.core.Internal;
import dev.hopline.core.Threads;
import dev.hopline.model.Outbound;
import dev.hopline.model.ServiceHealth;
import dev.langchain4j.store.embedding.pinecone.PineconeIndexConfig;
import io.pinecone.clients.Pinecone;
import io.pinecone.exceptions.PineconeAlreadyExistsException;
import io.pinecone.exceptions.PineconeException;
import io.pinecone.exceptions.PineconeNotFoundException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.openapitools.db_control.client.model.IndexModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The client of Pinecone's control plane, which finds or creates an index by name. It is not used
 * while serving.
 */
@Internal
public final class ControlPlane {
  static final String METRIC = "cosine";

  private static final Logger LOG = LoggerFactory.getLogger(ControlPlane.class);
  private static final Duration CALL_DEADLINE = Duration.ofSeconds(30);
  private static final Duration READY_DEADLINE = Duration.ofMinutes(5);
  private static final Duration POLL = Duration.ofMillis(500);

  /** The index that is wanted; cloud and region matter only if it has to be created. */
  public record Wanted(String name, int dimension, String cloud, String region) {}

  /** An index that is ready, and whether it was missing and is therefore empty. */
  public record Found(IndexHost host, boolean created) {}

  private final Pinecone client;
  private final boolean tls;
  private final Failures failures;
  private final Outbound calls;

  public ControlPlane(String url, String apiKey, ServiceHealth health) {
    this.tls = url.toLowerCase(Locale.ROOT).startsWith("https:");
    // Giving the builder an HTTP client of ours would make it ignore the host.
    this.client = new Pinecone.Builder(apiKey).withHost(url).withTlsEnabled(tls).build();
    this.failures = new Failures(apiKey);
    this.calls = new Outbound(Outbound.Policy.patient(1, CALL_DEADLINE), health);
  }

  /** Waits until the index is ready, and refuses one of another dimension or metric. */
  public Found open(Wanted wanted) {
    Optional<IndexModel> index = describe(wanted.name());
    boolean missing = index.isEmpty();
    if (missing) {
      LOG.info("Creating the Pinecone index {}", wanted.name());
      create(serverless(wanted), wanted.name());
    }
    Instant deadline = Instant.now().plus(READY_DEADLINE);
    while (!index.filter(found -> isReady(found, wanted)).isPresent()) {
      if (Instant.now().isAfter(deadline)) {
        throw Failures.lasting(
            "The Pinecone index "
                + wanted.name()
                + " did not become ready. See Pinecone's console.");
      }
      Threads.sleep(POLL);
      index = describe(wanted.name());
    }
    return new Found(hostOf(index.orElseThrow()), missing);
  }

  /** Like {@link #open}, but it neither creates a missing index nor waits. */
  public Optional<IndexHost> find(Wanted wanted) {
    Optional<IndexModel> index = describe(wanted.name());
    if (index.isPresent() && !isReady(index.get(), wanted)) {
      throw Failures.lasting(
          "The Pinecone index " + wanted.name() + " is not ready. See Pinecone's console.");
    }
    return index.map(this::hostOf);
  }

  private IndexHost hostOf(IndexModel index) {
    return IndexHost.parse(index.getHost(), tls)
        .orElseThrow(() -> Failures.lasting("Pinecone named no usable host. Set PINECONE_HOST."));
  }

  private static boolean isReady(IndexModel index, Wanted wanted) {
    Failures.requireFit(index.getDimension(), index.getMetric(), wanted.dimension());
    return Boolean.TRUE.equals(index.getStatus().getReady());
  }

  /** LangChain4j's own serverless configuration was compiled for an older client. */
  private static PineconeIndexConfig serverless(Wanted wanted) {
    return (pinecone, name) ->
        pinecone.createServerlessIndex(
            name,
            METRIC,
            wanted.dimension(),
            wanted.cloud(),
            wanted.region(),
            "disabled",
            Map.of());
  }

  private void create(PineconeIndexConfig config, String name) {
    call(
        () -> {
          try {
            config.createIndex(client, name);
          } catch (PineconeAlreadyExistsException e) {
            LOG.info("Another node has created the Pinecone index {}", name);
          }
          return name;
        });
  }

  private Optional<IndexModel> describe(String name) {
    return call(
        () -> {
          try {
            return Optional.of(client.describeIndex(name));
          } catch (PineconeNotFoundException e) {
            return Optional.empty();
          }
        });
  }

  private <T> T call(Supplier<T> request) {
    return calls.call(
        left -> {
          try {
            return request.get();
          } catch (PineconeException e) {
            throw failures.of(e);
          } catch (IllegalArgumentException | JsonParseException e) {
            throw Failures.lasting(
                "Pinecone's description of the index cannot be read. Set PINECONE_HOST instead.");
          }
        });
  }
}
