package dev.hopline.store;

import dev.hopline.testing.TestPostgres;

class PostgresSourcesTest extends SourcesContract {
  @Override
  Database open() {
    return Database.postgresql(TestPostgres.shared().newDatabase(), null);
  }
}
