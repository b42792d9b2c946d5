package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.core.DocumentInfo;
import dev.hopline.core.HoplineException;
import dev.hopline.core.Metadata;
import dev.hopline.core.Statements;
import dev.hopline.core.TenantId;
import dev.hopline.core.Upload;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends StoreContract {
  @TempDir Path folder;

  @Override
  Database open() {
    return Database.sqlite(folder.resolve("test.db"));
  }

  @Test
  void aFullDatabaseIsA507AndWorksAgainOnceThereIsRoom() {
    try (Database database = open()) {
      TenantStore tenant = new Store(database).open(new TenantId("acme"));
      DocumentInfo info = new DocumentInfo("a", null, null, Metadata.EMPTY);
      List<Upload> upload = List.of(Upload.ofMarkdown(info, "x".repeat(1 << 20), Statements.NONE));
      database.write(sql -> sql.select("pragma max_page_count = 1").mapTo(Long.class).one());
      assertThatThrownBy(() -> tenant.jobs().accept(upload, Long.MAX_VALUE))
          .isInstanceOfSatisfying(
              HoplineException.class, full -> assertThat(full.problem().status()).isEqualTo(507));
      database.write(sql -> sql.select("pragma max_page_count = 1000000").mapTo(Long.class).one());
      tenant.jobs().accept(upload, Long.MAX_VALUE);
      assertThat(tenant.jobs().list(Long.MAX_VALUE, 10).items()).hasSize(1);
    }
  }
}
