package dev.hopline.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.Moments;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Usage;
import dev.hopline.http.Route.Access;
import dev.hopline.http.json.ApiJson;
import dev.hopline.http.json.EncodedJson;
import dev.hopline.index.VectorIndex;
import dev.hopline.store.EmbedderChanges;
import dev.hopline.store.Keys;
import dev.hopline.store.OutdatedDocuments;
import dev.hopline.store.Store;
import dev.hopline.store.Tenant;
import dev.hopline.store.TenantStore;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tenants and their keys. */
@Internal
public final class TenantRoutes {
  private static final int CACHED_COUNTS = 10_000;

  private record PutBody(@Nullable ObjectNode settings) {}

  private record KeyBody(
      Keys.@Nullable Role role,
      @Nullable String name,
      @Nullable Map<String, Object> filter,
      @Nullable String prefix,
      @Nullable String expiresAt) {}

  private record TenantView(
      String id,
      long documents,
      long chunks,
      long entities,
      long facts,
      TenantSettings settings,
      Usage usage,
      @Nullable Long tokensThisMonth,
      @Nullable String blockedBy,
      @Nullable EmbedderId embedder,
      @Nullable EmbedderChange embedderChange,
      VectorIndex.@Nullable Backlog vectorIndex,
      OutdatedDocuments.@Nullable Progress catchUp) {}

  /** A pending change of embedding model. {@code job} is null until a reindex is started. */
  private record EmbedderChange(String to, @Nullable String job, long embeddedChunks) {}

  private record Version(String uid, long logSeq, String scopeDigest) {}

  private final Store store;
  private final VectorIndex vectors;
  private final Consumer<Tenant> onDeleted;
  private final @Nullable String configuredEmbedder;
  private final Function<TenantStore, Usage> usageOf;

  // Counting entities reads a whole index, so it is done once for each state of a tenant.
  private final Cache<Version, TenantStore.Counts> counts =
      Caffeine.newBuilder().maximumSize(CACHED_COUNTS).build();

  /** {@code onDeleted} erases a deleted tenant's indexes and caches. */
  public TenantRoutes(Store store, VectorIndex vectors, Consumer<Tenant> onDeleted) {
    this(store, vectors, onDeleted, null, tenant -> tenant.tenant().usage());
  }

  public TenantRoutes(
      Store store,
      VectorIndex vectors,
      Consumer<Tenant> onDeleted,
      @Nullable String configuredEmbedder,
      Function<TenantStore, Usage> usageOf) {
    this.usageOf = usageOf;
    this.store = store;
    this.vectors = vectors;
    this.onDeleted = onDeleted;
    this.configuredEmbedder = configuredEmbedder;
  }

  public List<Route> routes() {
    String keys = Route.TENANT + "/keys";
    return List.of(
        Route.get("/v1/tenants", Access.ADMIN, this::list).paged(),
        Route.put(Route.TENANT, Access.ADMIN, this::put),
        Route.get(Route.TENANT, Access.READ, call -> call.reply(view(call.tenant()))).narrowing(),
        Route.delete(Route.TENANT, Access.ADMIN, this::delete),
        Route.post(keys, Access.ADMIN, TenantRoutes::createKey),
        Route.get(keys, Access.ADMIN, TenantRoutes::listKeys).paged(),
        Route.delete(keys + "/{key}", Access.ADMIN, TenantRoutes::revokeKey));
  }

  private void list(Call call) {
    call.replyPage(store.list(call.cursor(), call.limit()).map(this::view));
  }

  private void put(Call call) {
    TenantId id = new TenantId(call.path("tenant"));
    byte[] body = EncodedJson.toUtf8(call.smallBody(), call.context().header("Content-Type"));
    ObjectNode changes = body.length == 0 ? null : ApiJson.parse(body, PutBody.class).settings();
    boolean created = store.create(id, changed(TenantSettings.DEFAULTS, changes));
    if (!created && changes != null) {
      store.open(id).updateSettings(current -> changed(current, changes));
    }
    call.reply(created ? 201 : 200, view(store.open(id)));
  }

  /** Settings that are not named keep their values, and null puts one back to its default. */
  private static TenantSettings changed(TenantSettings current, @Nullable ObjectNode changes) {
    if (changes == null) {
      return current;
    }
    ObjectNode defaults = ApiJson.MAPPER.valueToTree(TenantSettings.DEFAULTS);
    ObjectNode merged = ApiJson.MAPPER.valueToTree(current);
    for (Map.Entry<String, JsonNode> change : changes.properties()) {
      JsonNode value = change.getValue();
      merged.set(change.getKey(), value.isNull() ? defaults.get(change.getKey()) : value);
    }
    return ApiJson.parse(
        new ByteArrayInputStream(ApiJson.bytes(merged)), TenantSettings.class, "settings");
  }

  private void delete(Call call) {
    // Clients resolve "T/documents/.." to "T/", and deleting a document must not erase its tenant.
    if (call.context().path().endsWith("/")) {
      throw HoplineException.invalid("To delete a tenant, leave off the trailing slash.");
    }
    store.delete(call.tenant());
    onDeleted.accept(call.tenant().tenant());
    vectors.awaitErased(call.tenant().tenant());
    call.replyNothing();
  }

  private TenantView view(TenantStore tenantStore) {
    Tenant tenant = tenantStore.tenant();
    TenantStore.Counts held =
        counts.get(
            new Version(tenant.uid(), tenant.logSeq(), tenantStore.scope().digest()),
            version -> tenantStore.counts());
    // Usage and backlogs cover all documents, so a caller with a scope does not see them.
    boolean whole = !tenantStore.isConfined();
    Usage usage = whole ? usageOf.apply(tenantStore) : Usage.NONE;
    Tenant latest = tenantStore.reopen().tenant();
    return new TenantView(
        tenant.id().value(),
        held.documents(),
        held.chunks(),
        held.entities(),
        held.facts(),
        tenant.settings(),
        usage,
        whole ? latest.tokensThisMonth() : null,
        latest.budgetRefusal(0).orElse(null),
        whole || held.documents() > 0 ? tenant.embedder() : null,
        whole ? embedderChangeOf(tenantStore) : null,
        whole ? vectors.backlogOf(tenant).orElse(null) : null,
        whole ? tenantStore.outdatedDocuments().progress().orElse(null) : null);
  }

  private @Nullable EmbedderChange embedderChangeOf(TenantStore tenant) {
    Optional<EmbedderChanges.Change> begun = tenant.embedderChanges().current();
    if (begun.isPresent()) {
      String to = begun.get().embedder();
      return new EmbedderChange(to, begun.get().jobId(), tenant.stagedVectors().count(to));
    }
    EmbedderId stored = tenant.tenant().embedder();
    if (stored == null || configuredEmbedder == null || stored.name().equals(configuredEmbedder)) {
      return null;
    }
    return new EmbedderChange(
        configuredEmbedder, null, tenant.stagedVectors().count(configuredEmbedder));
  }

  private static void createKey(Call call) {
    KeyBody body = call.body(KeyBody.class);
    Limits.checkLength("name", body.name(), Limits.NAME_CHARS);
    call.context().header("Cache-Control", "no-store");
    Keys.Role role = ApiJson.required("role", body.role());
    ScopeDefinition scope = ScopeDefinition.checked(body.filter(), body.prefix());
    call.reply(201, call.tenant().keys().create(role, body.name(), scope, expiryOf(body)));
  }

  private static @Nullable Instant expiryOf(KeyBody body) {
    if (body.expiresAt() == null) {
      return null;
    }
    Instant end = Moments.parse("expiresAt", body.expiresAt());
    if (!end.isAfter(Instant.now())) {
      throw HoplineException.invalid("expiresAt is " + end + ", but must be in the future.");
    }
    return end;
  }

  private static void listKeys(Call call) {
    call.replyPage(call.tenant().keys().list(call.cursor(), call.limit()));
  }

  private static void revokeKey(Call call) {
    if (!call.tenant().keys().revoke(call.path("key"))) {
      throw HoplineException.notFound("This tenant has no key with that id. See GET keys.");
    }
    call.replyNothing();
  }
}
