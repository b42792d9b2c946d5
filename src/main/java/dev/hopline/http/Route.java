package dev.hopline.http;

import dev.hopline.core.Internal;
import dev.hopline.http.limit.Workload;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * An HTTP endpoint with its access level and handler.
 *
 * @param parameters the query parameters it takes. Any other is refused, except on open routes and
 *     OpenAI's, since a misspelt {@code dryRun} or {@code filter} must not be ignored
 * @param narrows whether the handler respects a caller's scope; if not, scoped keys and tokens get
 *     a 403
 */
@Internal
public record Route(
    String method,
    String path,
    Access access,
    Set<String> parameters,
    Consumer<Call> handler,
    boolean narrows) {
  static final String TENANT = "/v1/tenants/{tenant}";

  public Route(
      String method, String path, Access access, Set<String> parameters, Consumer<Call> handler) {
    this(method, path, access, parameters, handler, false);
  }

  /** Who may call a route. The admin key may call all. */
  public enum Access {
    /** Anyone, without a key. */
    OPEN,
    /** Any valid key, on a route with no tenant in its path. */
    ANY_KEY,
    /** Any key of the tenant in the path. */
    READ,
    /** A write key of the tenant in the path. */
    WRITE,
    /** Only the admin key. */
    ADMIN
  }

  static Route get(String path, Access access, Consumer<Call> handler) {
    return new Route("GET", path, access, Set.of(), handler);
  }

  static Route put(String path, Access access, Consumer<Call> handler) {
    return new Route("PUT", path, access, Set.of(), handler);
  }

  static Route post(String path, Access access, Consumer<Call> handler) {
    return new Route("POST", path, access, Set.of(), handler);
  }

  static Route patch(String path, Access access, Consumer<Call> handler) {
    return new Route("PATCH", path, access, Set.of(), handler);
  }

  static Route delete(String path, Access access, Consumer<Call> handler) {
    return new Route("DELETE", path, access, Set.of(), handler);
  }

  Route taking(String... more) {
    Set<String> all = new TreeSet<>(parameters);
    all.addAll(List.of(more));
    return new Route(method, path, access, all, handler, narrows);
  }

  /**
   * Opens the route to scoped keys and tokens. {@code ConfinedViewTest} then requires a check that
   * it reveals nothing outside the scope.
   */
  Route narrowing() {
    return new Route(method, path, access, parameters, handler, true);
  }

  /** Runs the handler within the tenant's concurrency limit for that workload. */
  Route scheduledAs(Workload workload) {
    Consumer<Call> scheduled =
        call -> call.schedule(workload, call.tenant(), () -> handler.accept(call));
    return new Route(method, path, access, parameters, scheduled, narrows);
  }

  Route paged() {
    return taking("limit", "cursor");
  }
}
