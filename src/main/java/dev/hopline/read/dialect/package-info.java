/**
 * Rewrites the markdown extensions of site generators and note apps as CommonMark:
 * <em>admonitions</em> (note and warning boxes), tabs, MDX components and <em>shortcodes</em>
 * (template tags). Read {@link dev.hopline.read.dialect.Dialects} first. Code stays as written, and
 * a document that uses no extension is returned unchanged.
 */
@NullMarked
package dev.hopline.read.dialect;

import org.jspecify.annotations.NullMarked;
