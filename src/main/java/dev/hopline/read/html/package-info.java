/**
 * Web pages to markdown. The parsed page is mirrored by a tree of <em>boxes</em> that measure its
 * text. {@link dev.hopline.read.html.MainContent} picks one box and drops the <em>clutter</em> in
 * it, and the rest is written out. The rules go by what pages have in common, never by site.
 */
@NullMarked
package dev.hopline.read.html;

import org.jspecify.annotations.NullMarked;
