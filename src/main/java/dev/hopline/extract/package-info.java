/**
 * Finds what a chunk mentions and states. Nothing here looks beyond the chunk's own document, so
 * the graph does not depend on the order in which documents arrive.
 */
@NullMarked
package dev.hopline.extract;

import org.jspecify.annotations.NullMarked;
