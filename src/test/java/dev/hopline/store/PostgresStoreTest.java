package dev.hopline.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopline.core.HoplineException;
import dev.hopline.testing.TestPostgres;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresStoreTest extends StoreContract {
  @Override
  Database open() {
    return Database.postgresql(TestPostgres.shared().newDatabase(), null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://hopline:hunter2@127.0.0.1/db",
        "jdbc:postgresql://hopline:hunter2@127.0.0.1:1/db",
        "jdbc:postgresql://127.0.0.1:1/db?user=a&password=hunter2"
      })
  void aDatabaseThatCannotBeOpenedIsExplainedWithoutItsPassword(String url) {
    assertThatThrownBy(() -> Database.postgresql(url, null))
        .isInstanceOf(HoplineException.class)
        .hasMessageNotContaining("hunter2");
  }
}
