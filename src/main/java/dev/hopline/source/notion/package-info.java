/**
 * Notion as a source. It walks down from the roots and never uses search, which lags and may leave
 * pages out. A page or database row is one document, whose key is its id without dashes.
 */
@NullMarked
package dev.hopline.source.notion;

import org.jspecify.annotations.NullMarked;
