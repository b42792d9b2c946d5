/**
 * Extracts a web page's main content as markdown. Read {@link dev.hopline.read.html.HtmlReader}
 * first. The parsed page is mirrored by a tree of <em>boxes</em>, each a {@link
 * dev.hopline.read.html.MeasuredElement} that counts the text and links in one element. The
 * <em>core</em> is the box with the most prose, and the <em>frame</em> is what a site puts around
 * every page, such as navigation and footers. {@link dev.hopline.read.html.MainContent} picks one
 * box and drops the frame and other <em>clutter</em> in it, and the rest is written out. No rule is
 * specific to one site.
 */
@NullMarked
package dev.hopline.read.html;

import org.jspecify.annotations.NullMarked;
