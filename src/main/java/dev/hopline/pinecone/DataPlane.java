package dev.hopline.pinecone;

import com.google.protobuf.Struct;
import dev.hopline.core.Internal;
import dev.hopline.core.Page;
import dev.hopline.core.Threads;
import dev.hopline.model.Outbound;
import dev.hopline.model.ServiceHealth;
import dev.hopline.model.UpstreamException;
import dev.hopline.store.MirrorLease;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.pinecone.configs.PineconeConfig;
import io.pinecone.configs.PineconeConnection;
import io.pinecone.proto.DeleteRequest;
import io.pinecone.proto.DescribeIndexStatsRequest;
import io.pinecone.proto.DescribeIndexStatsResponse;
import io.pinecone.proto.ListItem;
import io.pinecone.proto.ListRequest;
import io.pinecone.proto.ListResponse;
import io.pinecone.proto.QueryRequest;
import io.pinecone.proto.ScoredVector;
import io.pinecone.proto.UpsertRequest;
import io.pinecone.proto.Vector;
import io.pinecone.proto.VectorServiceGrpc.VectorServiceBlockingStub;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The client of Pinecone's data plane, with the process's one connection to an index. Every call
 * has a deadline and is retried with backoff.
 *
 * <p>Queries have a circuit breaker: once one finds Pinecone unavailable, further ones fail at once
 * until {@link #probe} gets an answer, so an outage does not cost every search its deadline. Safe
 * to share between threads.
 */
@Internal
public final class DataPlane implements AutoCloseable {
  static final int WRITERS = 4;

  private static final int QUERIES_AT_ONCE = 256;
  private static final int LIST_PAGE = 100;
  private static final Outbound.Policy WRITING =
      new Outbound.Policy(
          WRITERS, MirrorLease.TIME.minusSeconds(10), true, 4, Duration.ofMillis(200));

  /** What made queries stop, and the namespace to try again. */
  private record Outage(String detail, String namespace) {}

  private final PineconeConnection connection;
  private final int dimension;
  private final Failures failures;
  private final Outbound queries;
  private final Outbound writes;
  private volatile boolean fits;
  private volatile @Nullable Outage outage;

  public DataPlane(
      IndexHost host, String apiKey, int dimension, Duration queryDeadline, ServiceHealth health) {
    PineconeConfig config = new PineconeConfig(apiKey);
    config.setHost(host.authority());
    config.setTLSEnabled(host.tls());
    // The client library's usual factory shares channels, and their API keys, by index name.
    this.connection = new PineconeConnection(config);
    this.dimension = dimension;
    this.failures = new Failures(apiKey);
    this.queries = new Outbound(Outbound.Policy.prompt(QUERIES_AT_ONCE, queryDeadline), health);
    this.writes = new Outbound(WRITING, health);
  }

  int dimension() {
    return dimension;
  }

  /**
   * Throws if the key is refused or the index has another dimension or metric. If Pinecone is
   * unreachable, the check is deferred to the first call that reaches it.
   */
  public void checkIfReachable() {
    try {
      check();
    } catch (UpstreamException e) {
      if (e.kind() != UpstreamException.Kind.PASSING) {
        throw e;
      }
      outage = new Outage(e.detail(), "probe");
    }
  }

  /** Throws unless the index answers now, takes the key and fits the embedder. */
  public void check() {
    call(queries, stub -> true);
  }

  /** The ids of the nearest records, nearest first. */
  List<String> query(String namespace, float[] vector, Struct filter, int count) {
    Outage known = outage;
    if (known != null) {
      throw new UpstreamException(UpstreamException.Kind.PASSING, known.detail());
    }
    return ask(namespace, vector, Optional.of(filter), count);
  }

  /** During an outage, finds out whether it is over. */
  void probe() {
    Outage known = outage;
    if (known == null) {
      return;
    }
    float[] anyVector = new float[dimension];
    anyVector[0] = 1;
    // Left to itself, gRPC waits up to two minutes before it connects again.
    connection.getChannel().resetConnectBackoff();
    try {
      ask(known.namespace(), anyVector, Optional.empty(), 1);
      outage = null;
    } catch (UpstreamException e) {
      outage = new Outage(e.detail(), known.namespace());
    }
  }

  private List<String> ask(String namespace, float[] vector, Optional<Struct> filter, int count) {
    QueryRequest.Builder request = QueryRequest.newBuilder().setNamespace(namespace).setTopK(count);
    for (float value : vector) {
      request.addVector(value);
    }
    filter.ifPresent(request::setFilter);
    AtomicBoolean throttled = new AtomicBoolean();
    try {
      return call(
          queries,
          stub -> {
            try {
              return stub.query(request.build()).getMatchesList().stream()
                  .map(ScoredVector::getId)
                  .toList();
            } catch (StatusRuntimeException e) {
              throttled.set(e.getStatus().getCode() == Status.Code.RESOURCE_EXHAUSTED);
              throw e;
            }
          });
    } catch (UpstreamException e) {
      // Rates are counted by namespace, so one busy tenant must not stop the others' queries.
      if (e.kind() != UpstreamException.Kind.THIS_CALL && !throttled.get()) {
        outage = new Outage(e.detail(), namespace);
      }
      throw e;
    }
  }

  void upsert(String namespace, List<Vector> records) {
    UpsertRequest request =
        UpsertRequest.newBuilder().setNamespace(namespace).addAllVectors(records).build();
    call(writes, stub -> stub.upsert(request));
  }

  /**
   * The only way to delete. A namespace is never deleted as a whole, even if it looks empty:
   * Pinecone shows another writer's records only some time after it has accepted them.
   */
  void delete(String namespace, List<String> ids) {
    DeleteRequest request =
        DeleteRequest.newBuilder().setNamespace(namespace).addAllIds(ids).build();
    callIfPresent(stub -> stub.delete(request));
  }

  /** One page of the namespace's ids that start with the prefix. */
  Page<String> list(String namespace, String prefix, @Nullable String cursor) {
    ListRequest.Builder request =
        ListRequest.newBuilder().setNamespace(namespace).setPrefix(prefix).setLimit(LIST_PAGE);
    if (cursor != null) {
      request.setPaginationToken(cursor);
    }
    ListResponse page =
        callIfPresent(stub -> stub.list(request.build())).orElse(ListResponse.getDefaultInstance());
    String next = page.getPagination().getNext();
    return new Page<>(
        page.getVectorsList().stream().map(ListItem::getId).toList(), next.isEmpty() ? null : next);
  }

  /** Gives nothing if the namespace does not exist. */
  private <T> Optional<T> callIfPresent(Function<VectorServiceBlockingStub, T> request) {
    return call(
        writes,
        stub -> {
          try {
            return Optional.of(request.apply(stub));
          } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
              return Optional.empty();
            }
            throw e;
          }
        });
  }

  private <T> T call(Outbound outbound, Function<VectorServiceBlockingStub, T> request) {
    return outbound.call(
        left -> {
          VectorServiceBlockingStub stub =
              connection
                  .getBlockingStub()
                  .withDeadlineAfter(left.toMillis(), TimeUnit.MILLISECONDS);
          try {
            requireFit(stub);
            return request.apply(stub);
          } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() == Status.Code.DEADLINE_EXCEEDED) {
              // The client sends no keep-alives, so a connection that was dropped silently looks
              // open.
              connection.getChannel().enterIdle();
            }
            throw Thread.currentThread().isInterrupted()
                ? Threads.interrupted()
                : failures.of(e.getStatus());
          }
        });
  }

  private void requireFit(VectorServiceBlockingStub stub) {
    if (!fits) {
      DescribeIndexStatsResponse stats =
          stub.describeIndexStats(DescribeIndexStatsRequest.getDefaultInstance());
      Failures.requireFit(
          stats.getDimension() == 0 ? null : stats.getDimension(),
          stats.getMetric().isEmpty() ? null : stats.getMetric(),
          dimension);
      fits = true;
    }
  }

  @Override
  public void close() {
    connection.close();
  }
}
