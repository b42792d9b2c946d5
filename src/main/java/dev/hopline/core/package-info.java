/**
 * The value types and small utilities that every other package shares. Read {@link
 * dev.hopline.core.Chunk} first, then {@link dev.hopline.core.Scope}.
 *
 * <p>A tenant's <em>documents</em> are cut into <em>chunks</em>. A chunk <em>mentions</em> entities
 * and states <em>facts</em>, and every mention and fact belongs to exactly one chunk. Names are
 * compared by their normalised <em>keys</em>. A <em>scope</em>, which is a metadata filter and an
 * id prefix, says which documents a caller may see. Errors meant for users are {@link
 * dev.hopline.core.HoplineException}s. Nothing here depends on another package, or on a library
 * beyond nullness annotations.
 */
@NullMarked
package dev.hopline.core;

import org.jspecify.annotations.NullMarked;
