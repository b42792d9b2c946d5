/**
 * Document parsing: converts a file's bytes to clean markdown. Read {@link
 * dev.hopline.read.DocumentReader} first; it detects the {@link dev.hopline.read.Format} and calls
 * that format's reader. Every file becomes one {@link dev.hopline.read.ReadDocument}, so later
 * stages handle only markdown. Pages, slides, sheets and the files in an archive are recorded in it
 * as <em>location markers</em>.
 *
 * <p>Readers fetch nothing. A file that cannot be read is an error that names the cause, and one
 * that can be read in part gives a warning.
 */
@NullMarked
package dev.hopline.read;

import org.jspecify.annotations.NullMarked;
