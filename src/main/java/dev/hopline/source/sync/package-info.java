/**
 * What every type of source shares. A type lists what is out there and reads it into {@link
 * dev.hopline.source.sync.Content}; the {@link dev.hopline.source.sync.Sync} decides whether that
 * is news. A key names a document within its source, and its id is the source's name and the key.
 */
@NullMarked
package dev.hopline.source.sync;

import org.jspecify.annotations.NullMarked;
