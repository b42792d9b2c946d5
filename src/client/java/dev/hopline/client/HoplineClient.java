package dev.hopline.client;

import java.time.Duration;

/**
 * A connection to a Hopline server. Make one and share it between threads.
 *
 * <pre>{@code
 * try (HoplineClient hopline = HoplineClient.create("http://127.0.0.1:8642", key)) {
 *   TenantClient acme = hopline.tenant("acme");
 *   acme.documents().put("handbook/leave.md", Path.of("leave.md"));
 *   System.out.println(acme.ask("How long is parental leave?").answer());
 * }
 * }</pre>
 *
 * <p>Any call is tried again if no connection could be made, or if the server put it off before
 * acting, as a rate limit does. Reads and searches are also tried again after a broken connection
 * or a 503. A write that may have taken effect is never repeated.
 */
public final class HoplineClient implements AutoCloseable {
  private final Session session;

  private HoplineClient(Session session) {
    this.session = session;
  }

  /** A client with the default time-outs and retries. It makes no call yet. */
  public static HoplineClient create(String url, String key) {
    return builder(url, key).build();
  }

  /** Starts a client of the server at that URL, with an admin key, a tenant's key or a token. */
  public static Builder builder(String url, String key) {
    return new Builder(url, key);
  }

  /** One tenant's documents and questions. This makes no call. */
  public TenantClient tenant(String id) {
    return new TenantClient(session, id);
  }

  /** The management of tenants, which needs the admin key. */
  public Tenants tenants() {
    return new Tenants(session);
  }

  /** The API as JSON, for a route or a field that this client has no method for. */
  public JsonApi json() {
    return new JsonApi(session);
  }

  /** Closes the connections and ends the client's threads. */
  @Override
  public void close() {
    session.transport().close();
  }

  /** A client's settings. */
  public static final class Builder {
    private final String url;
    private final String key;
    private Duration connectTimeout = Duration.ofSeconds(10);
    private Duration timeout = Duration.ofMinutes(3);
    private Duration jobTimeout = Duration.ofMinutes(30);
    private int retries = 2;
    private Duration retryAfterLimit = Duration.ofMinutes(1);

    private Builder(String url, String key) {
      this.url = url.replaceFirst("/+$", "");
      this.key = key;
      if (!this.url.matches("https?://[\\w.\\[\\]:-]+(/[\\w./~%-]*)?")) {
        throw new IllegalArgumentException("The URL must be like http://127.0.0.1:8642.");
      }
    }

    /** How long connecting may take; 10 seconds by default. */
    public Builder connectTimeout(Duration limit) {
      this.connectTimeout = positive(limit);
      return this;
    }

    /** How long the server may be silent, before a reply or within it; 3 minutes by default. */
    public Builder timeout(Duration limit) {
      this.timeout = positive(limit);
      return this;
    }

    /** How long a write waits for its job; 30 minutes by default. */
    public Builder jobTimeout(Duration limit) {
      this.jobTimeout = positive(limit);
      return this;
    }

    /** How often a call is tried again after failures that name no time to wait; 2 by default. */
    public Builder retries(int times) {
      if (times < 0) {
        throw new IllegalArgumentException("retries must not be negative.");
      }
      this.retries = times;
      return this;
    }

    /** How long one call may wait in all because of {@code Retry-After}; a minute by default. */
    public Builder retryAfterLimit(Duration limit) {
      this.retryAfterLimit = limit;
      return this;
    }

    private static Duration positive(Duration limit) {
      if (limit.isZero() || limit.isNegative()) {
        throw new IllegalArgumentException("A time-out must be longer than zero.");
      }
      return limit;
    }

    /** Makes the client. */
    public HoplineClient build() {
      Retries.Policy policy = new Retries.Policy(retries, retryAfterLimit);
      return new HoplineClient(
          new Session(new Transport(url, connectTimeout, timeout, policy), key, jobTimeout));
    }
  }
}
