package dev.hopline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Page;
import dev.hopline.core.Scope;
import dev.hopline.http.json.ApiJson;
import dev.hopline.http.json.EncodedJson;
import dev.hopline.http.limit.RequestScheduler;
import dev.hopline.http.limit.Workload;
import dev.hopline.http.transport.QueryParameters;
import dev.hopline.http.transport.RequestBodies;
import dev.hopline.store.TenantStore;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request that has passed its route's access check, with helpers to read it and reply. Used by
 * one thread at a time.
 */
@Internal
public final class Call {
  private static final int DEFAULT_PAGE = 100;
  private static final int MAX_PAGE = 1_000;
  private static final int MAX_JSON_BYTES = 4 << 20;

  private final Context context;
  private final Supplier<TenantStore> tenant;
  private @Nullable TenantStore opened;
  private @Nullable QueryParameters parameters;
  private RequestScheduler.@Nullable Work scheduled;
  private byte @Nullable [] body;

  Call(Context context, Supplier<TenantStore> tenant) {
    this.context = context;
    this.tenant = tenant;
  }

  Context context() {
    return context;
  }

  /** The tenant in the path. */
  TenantStore tenant() {
    if (opened == null) {
      opened = tenant.get();
    }
    return opened;
  }

  /**
   * Defers {@code rest} to the {@link RequestScheduler}, which runs it after the handler returns,
   * within the tenant's concurrency limit for the workload.
   */
  void schedule(Workload workload, TenantStore of, Runnable rest) {
    // Read the body now, so that a slow sender does not occupy one of the tenant's slots.
    smallBody();
    scheduled = new RequestScheduler.Work(workload, of.tenant().uid(), rest);
  }

  RequestScheduler.@Nullable Work scheduled() {
    return scheduled;
  }

  long bodyBytes() {
    return body == null ? 0 : body.length;
  }

  String path(String name) {
    return context.pathParam(name);
  }

  QueryParameters parameters() {
    if (parameters == null) {
      parameters = new QueryParameters(context.queryString());
    }
    return parameters;
  }

  @Nullable String query(String name) {
    return parameters().get(name);
  }

  String requiredQuery(String name) {
    String value = query(name);
    if (value == null || value.isEmpty()) {
      throw HoplineException.invalid(
          "The parameter " + name + " is required and must not be empty.");
    }
    return value;
  }

  boolean flag(String name) {
    String value = requireNonNullElse(query(name), "false");
    if (value.isEmpty() || value.equalsIgnoreCase("true")) {
      return true;
    }
    if (value.equalsIgnoreCase("false")) {
      return false;
    }
    throw HoplineException.invalid("The parameter " + name + " must be true or false.");
  }

  int number(String name, int fallback, int max) {
    String value = query(name);
    if (value == null) {
      return fallback;
    }
    if (!value.matches("\\d{1,18}") || Long.parseLong(value) < 1) {
      throw HoplineException.invalid("The parameter " + name + " must be a whole number from 1.");
    }
    Limits.check(name, Long.parseLong(value), max);
    return Integer.parseInt(value);
  }

  int limit() {
    return number("limit", DEFAULT_PAGE, MAX_PAGE);
  }

  /**
   * The decoded pagination cursor, or null for the first page. On the wire it is opaque and safe in
   * a URL.
   */
  @Nullable String cursor() {
    String cursor = query("cursor");
    try {
      return cursor == null || cursor.isEmpty()
          ? null
          : new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
    } catch (IllegalArgumentException e) {
      throw badCursor();
    }
  }

  long numericCursor(long fallback) {
    String cursor = cursor();
    if (cursor != null && !cursor.matches("\\d{1,18}")) {
      throw badCursor();
    }
    return cursor == null ? fallback : Long.parseLong(cursor);
  }

  private static HoplineException badCursor() {
    return HoplineException.invalid("cursor must be the nextCursor of the page before.");
  }

  /** The {@code filter} and {@code prefix} parameters. */
  Scope scope() {
    return Scope.of(ApiJson.parseObject(query("filter"), "filter"), query("prefix"));
  }

  <E extends Enum<E>> E choice(String name, E fallback) {
    String value = requireNonNullElse(query(name), fallback.name());
    List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(value)) {
        return choice;
      }
    }
    throw HoplineException.invalid(
        "The parameter "
            + name
            + " must be one of "
            + choices.toString().toLowerCase(Locale.ROOT)
            + ".");
  }

  /** The bytes of a small body, such as a search. */
  byte[] smallBody() {
    if (body == null) {
      body = RequestBodies.read(context, MAX_JSON_BYTES);
    }
    return body;
  }

  <T> T body(Class<T> type) {
    return ApiJson.parse(EncodedJson.toUtf8(smallBody(), context.header("Content-Type")), type);
  }

  void reply(Object body) {
    reply(200, body);
  }

  void reply(int status, Object body) {
    context.status(status).contentType("application/json").result(ApiJson.bytes(body));
  }

  /**
   * Streams a JSON reply that may be too long to hold in memory. The reply cannot be changed
   * afterwards.
   */
  void replyAsStream(int status, Object body) {
    context.status(status).contentType("application/json");
    try {
      ApiJson.MAPPER
          .writer()
          .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
          .writeValue(context.outputStream(), body);
    } catch (IOException e) {
      throw new CancellationException("The reply was not written to its end");
    }
  }

  void replyPage(Page<?> page) {
    reply(withOpaqueCursor(page));
  }

  static Page<?> withOpaqueCursor(Page<?> page) {
    String next = page.nextCursor();
    Base64.Encoder encoder = Base64.getUrlEncoder().withoutPadding();
    return new Page<>(
        page.items(), next == null ? null : encoder.encodeToString(next.getBytes(UTF_8)));
  }

  /** Replies with one page of an in-memory list. The cursor is an offset into it. */
  void replyPageOf(List<?> all) {
    int from = (int) Math.min(all.size(), numericCursor(0));
    int to = Math.min(all.size(), from + limit());
    replyPage(new Page<>(all.subList(from, to), to < all.size() ? String.valueOf(to) : null));
  }

  void replyNothing() {
    context.status(204);
  }
}
