/**
 * The database plumbing under {@code dev.hopline.store}: connection pools, schema migrations, error
 * translation, the copy from SQLite to PostgreSQL, and the scrubbing of deleted text from an SQLite
 * file. Read {@link dev.hopline.store.sql.Connections} first.
 *
 * <p>One set of migrations serves both databases, with a <em>dialect</em> filling in the few words
 * that differ. A schema that is newer than this build is refused and left untouched. SQLite has
 * exactly one writing connection, on which the scrubber relies. Nothing here imports the parent
 * package.
 */
@NullMarked
package dev.hopline.store.sql;

import org.jspecify.annotations.NullMarked;
