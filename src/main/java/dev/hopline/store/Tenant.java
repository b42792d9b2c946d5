package dev.hopline.store;

import dev.hopline.core.EmbedderId;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Internal;
import dev.hopline.core.Problem;
import dev.hopline.core.TenantId;
import dev.hopline.core.TenantSettings;
import dev.hopline.core.Usage;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tenant's row at one moment.
 *
 * @param uid differs from that of every earlier tenant of the same id, and so names derived data
 * @param embedder the model of its vectors; absent while it has no documents
 * @param logSeq the last entry of its change log
 * @param epoch goes up when a vector index outside the node must be compared with the database
 * @param rulesSeq goes up when its merge rules change
 */
@Internal
public record Tenant(
    long number,
    TenantId id,
    String uid,
    TenantSettings settings,
    @Nullable EmbedderId embedder,
    long logSeq,
    long epoch,
    long rulesSeq,
    Usage usage,
    long tokensThisMonth) {
  /** A tenant that has used no tokens this month. */
  public Tenant(
      long number,
      TenantId id,
      String uid,
      TenantSettings settings,
      @Nullable EmbedderId embedder,
      long logSeq,
      long epoch,
      long rulesSeq,
      Usage usage) {
    this(number, id, uid, settings, embedder, logSeq, epoch, rulesSeq, usage, 0);
  }

  static YearMonth thisMonth() {
    return YearMonth.now(ZoneOffset.UTC);
  }

  /** Why its paid calls have stopped, if they have, counting tokens that are not recorded yet. */
  public Optional<String> budgetRefusal(long unrecordedTokens) {
    Long limit = settings.monthlyTokens();
    if (limit == null || tokensThisMonth + unrecordedTokens < limit) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The tenant has used its monthlyTokens of %,d. Paid model calls go on when that setting is raised, or on %s.",
            limit,
            thisMonth().plusMonths(1).atDay(1)));
  }

  static Tenant fromRow(ResultSet row) throws SQLException {
    String embedder = row.getString("embedder");
    return new Tenant(
        row.getLong("tenant"),
        new TenantId(row.getString("id")),
        row.getString("uid"),
        Json.readSettings(row.getString("settings_json")),
        embedder == null ? null : new EmbedderId(embedder, row.getInt("dimension")),
        row.getLong("log_seq"),
        row.getLong("epoch"),
        row.getLong("rules_seq"),
        Json.read(row.getString("usage_json"), Usage.class),
        row.getString("usage_month").equals(thisMonth().toString())
            ? row.getLong("month_tokens")
            : 0);
  }

  /** Refuses a model other than the tenant's, before it has been called. */
  public void requireEmbedder(String name) {
    if (embedder != null && !embedder.name().equals(name)) {
      throw mismatch("\"" + name + "\"");
    }
  }

  /** Refuses vectors that cannot be compared with the tenant's. */
  public void requireEmbedder(EmbedderId other) {
    if (embedder != null && !embedder.equals(other)) {
      throw mismatch(other.toString());
    }
  }

  private HoplineException mismatch(String other) {
    return new HoplineException(
        Problem.EMBEDDER_MISMATCH,
        String.format(
            "Tenant \"%s\" was embedded with %s, but this server embeds with %s. Switch back, or"
                + " move the tenant over with POST /v1/tenants/%s/reindex.",
            id, embedder, other, id));
  }
}
