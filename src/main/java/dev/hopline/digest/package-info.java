/**
 * Says what changed in a tenant's documents over a period. Read {@link dev.hopline.digest.Digester}
 * first.
 *
 * <p>All changes of one document become one {@code ChangedDocument}. These are grouped into themes,
 * and an {@code Outline} picks as many as fit a small prompt and counts the rest. No digest is
 * stored, so none outlives a deleted document.
 */
@NullMarked
package dev.hopline.digest;

import org.jspecify.annotations.NullMarked;
