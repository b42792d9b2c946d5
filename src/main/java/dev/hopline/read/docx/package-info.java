/**
 * Word documents to markdown. POI opens the package and parses its parts safely; their XML is then
 * walked directly, because POI's paragraph model leaves out text boxes and flattens content
 * controls.
 */
@NullMarked
package dev.hopline.read.docx;

import org.jspecify.annotations.NullMarked;
