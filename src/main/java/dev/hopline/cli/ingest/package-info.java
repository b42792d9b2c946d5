/**
 * The {@code hopline ingest} command, which uploads local files and the records of JSON exports in
 * batches. Read {@link dev.hopline.cli.ingest.IngestCommand} first.
 *
 * <p>A file's document id is its path below the given folder; a JSON record brings its own id. One
 * bad document does not stop the others. {@code --sync} keeps the documents of skipped files, and
 * deletes nothing if unreadable JSON leaves some ids unknown.
 */
@NullMarked
package dev.hopline.cli.ingest;

import org.jspecify.annotations.NullMarked;
