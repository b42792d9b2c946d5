/** Sources on the web: lists of pages, sitemaps and feeds, fetched as a polite crawler would. */
@NullMarked
package dev.hopline.source.web;

import org.jspecify.annotations.NullMarked;
