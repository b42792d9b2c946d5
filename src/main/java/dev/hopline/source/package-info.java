/**
 * Sources: what changed out there. A source hands documents to the pipeline and stores none itself.
 * A sync is a job whose first task finds the others; an event from a CMS is a job of one document.
 *
 * <p>A document is deleted only on evidence, never because something failed. Secrets are sealed
 * before they reach the store, and no reply holds one that a caller gave.
 */
@NullMarked
package dev.hopline.source;

import org.jspecify.annotations.NullMarked;
