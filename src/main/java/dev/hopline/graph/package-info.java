/**
 * The graph as users see it. An entity is a view over the mentions in scope, put together when it
 * is asked for: nothing is merged or summarised in storage, so deletions, filters and the undoing
 * of a merge are exact.
 */
@NullMarked
package dev.hopline.graph;

import org.jspecify.annotations.NullMarked;
