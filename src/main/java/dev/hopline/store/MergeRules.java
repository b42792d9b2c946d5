package dev.hopline.store;

import dev.hopline.core.Internal;
import dev.hopline.core.Limits;
import dev.hopline.core.MergeRule;
import java.util.List;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/**
 * A tenant's entity merge rules, in the order they were made. They refer to names and not to
 * chunks, so they survive the deletion of documents.
 */
@Internal
public final class MergeRules {
  private static final int MAX_RULES = 10_000;

  private final TenantStore store;

  MergeRules(TenantStore store) {
    this.store = store;
  }

  public List<MergeRule> all() {
    return store.read(this::all);
  }

  private List<MergeRule> all(Handle sql) {
    return sql.select(
            "select rule_json from merge_rules where tenant = ? order by rule", store.number())
        .map((row, context) -> Json.read(row.getString(1), MergeRule.class))
        .list();
  }

  /** Stores the rule, unless {@code check} throws on seeing all the rules with it. */
  public void add(MergeRule rule, Consumer<List<MergeRule>> check) {
    store.write(
        sql -> {
          sql.execute(
              "insert into merge_rules (tenant, id, rule_json) values (?, ?, ?)",
              store.number(),
              rule.id(),
              Json.write(rule));
          List<MergeRule> rules = all(sql);
          Limits.check("The number of merge rules", rules.size(), MAX_RULES);
          check.accept(rules);
          return announce(sql);
        });
  }

  /** Deletes a rule, and says whether the tenant had it. */
  public boolean delete(String id) {
    return store.write(
        sql -> {
          announce(sql);
          return sql.execute(
                  "delete from merge_rules where tenant = ? and id = ?", store.number(), id)
              == 1;
        });
  }

  private int announce(Handle sql) {
    return sql.execute(
        "update tenants set rules_seq = rules_seq + 1 where tenant = ?", store.number());
  }
}
