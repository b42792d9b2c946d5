/**
 * Converts Word documents to markdown. Read {@link dev.hopline.read.docx.DocxReader} first, then
 * {@link dev.hopline.read.docx.BodyWriter}. A DOCX file is a ZIP <em>package</em> of XML
 * <em>parts</em>, and a <em>run</em> is text with one formatting. POI opens the package and parses
 * its parts safely; their XML is then walked directly, because POI's paragraph model leaves out
 * text boxes and flattens content controls. Tracked changes are accepted, and hidden and struck-out
 * text is left out.
 */
@NullMarked
package dev.hopline.read.docx;

import org.jspecify.annotations.NullMarked;
