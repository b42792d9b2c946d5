/**
 * The nouns that every other package shares. A <em>document</em> is cut into <em>chunks</em>; a
 * chunk <em>mentions</em> entities and states <em>facts</em>; a {@link dev.hopline.core.Scope} says
 * which documents a read may see. Nothing here depends on a library.
 */
@NullMarked
package dev.hopline.core;

import org.jspecify.annotations.NullMarked;
