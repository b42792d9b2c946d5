package dev.hopline.store;

import dev.hopline.core.Chunk;
import dev.hopline.core.EmbedderId;
import dev.hopline.core.Internal;
import dev.hopline.core.Vectors;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The embedders whose vectors the tenants hold. */
@Internal
public final class StoredEmbedders {
  /** A chunk with its stored vector, by which a model can be recognised. */
  public record Sample(TenantStore tenant, @Nullable String title, Chunk chunk, float[] vector) {}

  private final Database database;

  StoredEmbedders(Database database) {
    this.database = database;
  }

  public List<EmbedderId> all() {
    return database.read(StoredEmbedders::all);
  }

  static List<EmbedderId> all(Handle sql) {
    return sql.select("select distinct embedder, dimension from tenants where embedder is not null")
        .map((row, context) -> new EmbedderId(row.getString(1), row.getInt(2)))
        .list();
  }

  /** Empty if no tenant has a vector from that embedder. */
  public Optional<Sample> sampleOf(EmbedderId embedder) {
    return database.read(
        sql ->
            sql.select(
                    "select * from tenants where embedder = ? and dimension = ? limit 1",
                    embedder.name(),
                    embedder.dimension())
                .map((row, context) -> new TenantStore(database, Tenant.fromRow(row)))
                .findOne()
                .flatMap(
                    tenant ->
                        sql.select(
                                "select c.*, d.title from documents d join chunks c"
                                    + " on c.document = d.document where d.tenant = ? limit 1",
                                tenant.number())
                            .map(
                                (row, context) ->
                                    new Sample(
                                        tenant,
                                        row.getString("title"),
                                        Chunks.fromRow(row),
                                        Vectors.fromBytes(row.getBytes("vector"))))
                            .findOne()));
  }
}
