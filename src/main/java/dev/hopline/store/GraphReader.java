package dev.hopline.store;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.Fact;
import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Scope;
import dev.hopline.core.SourcedFact;
import dev.hopline.store.sql.BatchedRows;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.result.ResultIterator;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/**
 * Streams the mentions and facts of the documents in one scope. A visitor returns false to stop, so
 * a caller need not read all rows of a heavily linked entity. Valid inside {@link
 * TenantStore#readGraph}.
 */
@Internal
public final class GraphReader {
  private static final int FETCH_ROWS = 500;
  private static final String SHOWN = "role in ('SUBJECT', 'NAMED')";

  /** The keys of a fact. */
  public record Triple(String subject, String predicate, String object) {}

  /** Keys to match; a null part matches anything. */
  public record Match(
      @Nullable String subject, @Nullable String predicate, @Nullable String object) {}

  /** The row numbers of a chunk and its document. They are valid only within this read. */
  public record Place(long chunk, long document) {}

  /** A chunk's statement of a fact. */
  public record FactRow(Triple keys, Fact fact, Place place) {}

  /** A chunk's mention of an entity. */
  public record MentionRow(Mention mention, Place place) {}

  private record DocumentRow(String id, boolean inScope) {}

  private final Handle sql;
  private final long tenant;
  private final Scope scope;
  private final Map<Long, DocumentRow> documents = new HashMap<>();
  private final Map<Long, String> chunkIds = new HashMap<>();

  GraphReader(Handle sql, long tenant, Scope scope) {
    this.sql = sql;
    this.tenant = tenant;
    this.scope = scope;
  }

  /** Visits matching facts in the order of their keys, from just after {@code after} if given. */
  public void facts(Match match, @Nullable Triple after, Predicate<FactRow> visitor) {
    // Appending '' keeps the planner off the predicate's index when an end narrows far more.
    boolean byEnd = match.subject() != null || match.object() != null;
    // A name of signs alone, such as "+", has an empty key and is no entity.
    String query =
        "select * from facts where tenant = :tenant and subject_key <> '' and object_key <> ''"
            + (match.subject() == null ? "" : " and subject_key = :subject")
            + (match.object() == null ? "" : " and object_key = :object")
            + (match.predicate() == null
                ? ""
                : " and predicate" + (byEnd ? " || ''" : "") + " = :predicate")
            + (after == null
                ? ""
                : " and subject_key >= :s and (subject_key, predicate, object_key) > (:s, :p, :o)")
            + " order by subject_key, predicate"
            + (match.object() == null ? ", object_key" : "");
    Query rows = sql.createQuery(query).bind("tenant", tenant).bindMethods(match);
    if (after != null) {
      rows.bind("s", after.subject()).bind("p", after.predicate()).bind("o", after.object());
    }
    visit(rows, (row, context) -> factFromRow(row), FactRow::place, visitor);
  }

  /** Visits the mentions of one key, or with null those of all keys in their order. */
  public void mentions(@Nullable String key, Predicate<MentionRow> visitor) {
    String all = "select * from mentions where tenant = ? and " + SHOWN;
    Query rows =
        key == null
            ? sql.select(all + " order by entity_key", tenant)
            : sql.select(all + " and entity_key = ?", tenant, key);
    visit(
        rows,
        (row, context) -> new MentionRow(GraphRows.mentionFromRow(row), placeFromRow(row)),
        MentionRow::place,
        visitor);
  }

  /**
   * What all the mentions of one key add up to.
   *
   * @param type null if none gives one
   * @param mixedTypes whether they give several
   */
  public record KeyCount(String key, int documents, @Nullable String type, boolean mixedTypes) {}

  /** Whether its scope is the whole tenant, so that counts can be left to SQL. */
  public boolean isWhole() {
    return scope.equals(Scope.ALL);
  }

  /** Visits each mentioned key once. Only for a reader that {@link #isWhole}. */
  public void keyCounts(Consumer<KeyCount> visitor) {
    requireWhole();
    BatchedRows.forEach(
        sql.select(
            "select entity_key, count(distinct document), min(type), max(type) from mentions where tenant = ? and "
                + SHOWN
                + " group by entity_key",
            tenant),
        row -> {
          String type = row.getString(3);
          visitor.accept(
              new KeyCount(
                  row.getString(1),
                  row.getInt(2),
                  type,
                  type != null && !type.equals(row.getString(4))));
        });
  }

  /** The keys of all the objects that a subject has under one predicate. */
  public record ObjectKeys(String subject, String predicate, Set<String> objects) {}

  /**
   * Visits the stored triples by subject and predicate. Only for a reader that {@link #isWhole}.
   */
  public void triples(Consumer<ObjectKeys> visitor) {
    requireWhole();
    // Fetching a row for each triple costs more than splitting a string, and no key contains '|'.
    BatchedRows.forEach(
        sql.select(
            "select subject_key, predicate, string_agg(object_key, '|') from facts where tenant = ?"
                + " and subject_key <> '' and object_key <> '' group by subject_key, predicate",
            tenant),
        row -> {
          Set<String> objects = new HashSet<>(Arrays.asList(row.getString(3).split("\\|", -1)));
          visitor.accept(new ObjectKeys(row.getString(1), row.getString(2), objects));
        });
  }

  private void requireWhole() {
    if (!isWhole()) {
      throw new IllegalStateException("The database cannot count within a scope");
    }
  }

  private <T> void visit(
      Query query, RowMapper<T> mapper, Function<T, Place> placeOf, Predicate<T> visitor) {
    try (ResultIterator<T> rows = query.setFetchSize(FETCH_ROWS).map(mapper).iterator()) {
      boolean wanted = true;
      while (wanted && rows.hasNext()) {
        T row = rows.next();
        if (scope.equals(Scope.ALL) || document(placeOf.apply(row).document()).inScope()) {
          wanted = visitor.test(row);
        }
      }
    }
  }

  public String documentId(long document) {
    return document(document).id();
  }

  public SourcedFact.Source source(Place place) {
    String chunkId =
        chunkIds.computeIfAbsent(
            place.chunk(),
            chunk ->
                sql.select("select id from chunks where chunk = ?", chunk)
                    .mapTo(String.class)
                    .one());
    return new SourcedFact.Source(documentId(place.document()), chunkId);
  }

  /** The source of a statement, with its quotation. */
  public SourcedFact.Source source(FactRow row) {
    SourcedFact.Source chunk = source(row.place());
    return new SourcedFact.Source(chunk.documentId(), chunk.chunkId(), row.fact().quote());
  }

  private DocumentRow document(long document) {
    return documents.computeIfAbsent(
        document,
        number -> {
          DocumentInfo info =
              sql.select("select * from documents where document = ?", number)
                  .map((row, context) -> Documents.infoFromRow(row))
                  .one();
          return new DocumentRow(info.id(), scope.contains(info.id(), info.metadata()));
        });
  }

  private static FactRow factFromRow(ResultSet row) throws SQLException {
    Fact fact = GraphRows.factFromRow(row);
    Triple keys =
        new Triple(row.getString("subject_key"), fact.predicate(), row.getString("object_key"));
    return new FactRow(keys, fact, placeFromRow(row));
  }

  private static Place placeFromRow(ResultSet row) throws SQLException {
    return new Place(row.getLong("chunk"), row.getLong("document"));
  }
}
