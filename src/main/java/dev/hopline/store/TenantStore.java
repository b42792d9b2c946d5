package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Scope;
import dev.hopline.core.ScopeDefinition;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Usage;
import dev.hopline.core.UsageMeter;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * A handle on the rows of one tenant, and no others. It is immutable, cheap to open, and meant for
 * one request or one batch of work. Once the tenant is deleted, nothing can be written through it,
 * even if its id is taken again.
 *
 * <p>A handle also has a scope, and is <em>confined</em> if that is not the whole tenant.
 * Documents, chunks, the graph, history, job results and index snapshots are limited to the scope.
 * Administrative operations ignore it: the {@link #log}, sources, merge rules, staged vectors,
 * outdated documents and reindexing.
 */
@Internal
public final class TenantStore {
  private final Database database;
  private final Tenant tenant;

  private final Scope scope;
  private final @Nullable String keyScopeJson;

  TenantStore(Database database, Tenant tenant) {
    this(database, tenant, Scope.ALL, null);
  }

  private TenantStore(
      Database database, Tenant tenant, Scope scope, @Nullable String keyScopeJson) {
    this.database = database;
    this.tenant = tenant;
    this.scope = scope;
    this.keyScopeJson = keyScopeJson;
  }

  /** A handle that sees only the part of this one's documents that is in {@code narrower}. */
  public TenantStore confinedTo(Scope narrower) {
    return new TenantStore(database, tenant, scope.and(narrower), keyScopeJson);
  }

  /** Like {@link #confinedTo}, for a key: the jobs that it starts are confined too. */
  public TenantStore confinedToKey(ScopeDefinition ofKey) {
    return ofKey.equals(ScopeDefinition.ALL)
        ? this
        : new TenantStore(database, tenant, scope.and(ofKey.toScope()), Json.write(ofKey));
  }

  /** The documents that exist for this handle. */
  public Scope scope() {
    return scope;
  }

  public boolean isConfined() {
    return !scope.equals(Scope.ALL);
  }

  boolean sees(DocumentInfo document) {
    return scope.contains(document.id(), document.metadata());
  }

  /**
   * The key's scope as JSON, which is stored with the jobs that this handle starts; absent unless
   * the key is confined.
   */
  @Nullable String keyScopeJson() {
    return keyScopeJson;
  }

  /**
   * Whether a job with that stored scope was started by a confined key with the same scope as this
   * handle's.
   */
  boolean owns(@Nullable String scopeJsonOfJob) {
    return keyScopeJson != null && keyScopeJson.equals(scopeJsonOfJob);
  }

  /** The tenant as it was when this handle was opened. */
  public Tenant tenant() {
    return tenant;
  }

  /** A handle on the tenant as it is now. */
  public TenantStore reopen() {
    return new TenantStore(database, read(this::current), scope, keyScopeJson);
  }

  public Keys keys() {
    return new Keys(this);
  }

  public Documents documents() {
    return new Documents(this);
  }

  public OutdatedDocuments outdatedDocuments() {
    return new OutdatedDocuments(this);
  }

  public Edits edits() {
    return new Edits(this);
  }

  public Moves moves() {
    return new Moves(this);
  }

  public Chunks chunks() {
    return new Chunks(this);
  }

  public Jobs jobs() {
    return new Jobs(this);
  }

  public ChangeLog log() {
    return new ChangeLog(this);
  }

  /** Reads mentions and facts within a scope, in one transaction. */
  public <T> T readGraph(Scope asked, Function<GraphReader, T> work) {
    return database.readGraph(sql -> work.apply(new GraphReader(sql, number(), scope.and(asked))));
  }

  public MergeRules mergeRules() {
    return new MergeRules(this);
  }

  public Changes changes() {
    return new Changes(this);
  }

  public SourceRows sources() {
    return new SourceRows(this);
  }

  public StagedVectors stagedVectors() {
    return new StagedVectors(this);
  }

  public EmbedderChanges embedderChanges() {
    return new EmbedderChanges(this);
  }

  /** Changes the settings, starting from those that are stored now. */
  public void updateSettings(UnaryOperator<TenantSettings> change) {
    write(
        sql ->
            sql.execute(
                "update tenants set settings_json = ? where tenant = ?",
                Json.write(change.apply(current(sql).settings())),
                number()));
  }

  public void addUsage(Usage usage) {
    write(sql -> addUsage(sql, usage));
  }

  int addUsage(Handle sql, Usage usage) {
    Tenant now = current(sql);
    return sql.execute(
        "update tenants set usage_json = ?, usage_month = ?, month_tokens = ? where tenant = ?",
        Json.write(now.usage().plus(usage)),
        Tenant.thisMonth().toString(),
        now.tokensThisMonth() + usage.tokens(),
        number());
  }

  /**
   * A meter for work on this tenant's behalf. Under a monthly limit, it asks the database before
   * each paid call.
   */
  public UsageMeter newMeter() {
    return tenant.settings().monthlyTokens() == null
        ? new UsageMeter()
        : new UsageMeter(unrecorded -> read(this::current).budgetRefusal(unrecorded));
  }

  public Subscriptions subscriptions() {
    return new Subscriptions(this);
  }

  /** How much a tenant holds. Entities and facts are counted once however often they are stated. */
  public record Counts(long documents, long chunks, long entities, long facts) {}

  public Counts counts() {
    if (isConfined()) {
      return database.readGraph(sql -> ScopedCounts.read(sql, this));
    }
    String query =
        """
        select (select count(*) from documents where tenant = :t),
          (select coalesce(sum(chunks), 0) from documents where tenant = :t),
          (select count(distinct entity_key) from mentions where tenant = :t and role in ('SUBJECT', 'NAMED')),
          (select count(*) from
            (select distinct subject_key, predicate, object_key from facts where tenant = :t) f)
        """;
    return database.readGraph(
        sql ->
            sql.createQuery(query)
                .bind("t", number())
                .map(
                    (row, context) ->
                        new Counts(row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)))
                .one());
  }

  long number() {
    return tenant.number();
  }

  Tenant current(Handle sql) {
    return sql.select("select * from tenants where tenant = ? and deleted = 0", number())
        .map((row, context) -> Tenant.fromRow(row))
        .findOne()
        .orElseThrow(() -> missing(tenant.id()));
  }

  <T> T read(Function<Handle, T> work) {
    return database.read(work);
  }

  /** Runs a transaction that holds the tenant's lock. */
  <T> T write(Function<Handle, T> work) {
    return database.write(
        sql -> {
          if (!lock(sql)) {
            throw missing(tenant.id());
          }
          return work.apply(sql);
        });
  }

  /** Like {@link #write}, but does nothing if the tenant is deleted. */
  void writeIfPresent(Consumer<Handle> work) {
    database.write(
        sql -> {
          boolean present = lock(sql);
          if (present) {
            work.accept(sql);
          }
          return present;
        });
  }

  private boolean lock(Handle sql) {
    return sql.execute(
            "update tenants set epoch = epoch where tenant = ? and deleted = 0", number())
        == 1;
  }

  static HoplineException missing(TenantId id) {
    return HoplineException.notFound(
        "There is no tenant \"" + id + "\". Create it with PUT /v1/tenants/" + id + ".");
  }
}
