/**
 * Finds the chunks that answer a question. <em>Seeds</em> match the question directly. A
 * <em>link</em> joins two chunks through an entity or a markdown link, and a <em>chain</em> is a
 * seed followed by links. No chat model is called, and all stages read one snapshot.
 */
@NullMarked
package dev.hopline.search;

import org.jspecify.annotations.NullMarked;
