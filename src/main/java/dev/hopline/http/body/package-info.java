/**
 * The JSON request bodies for uploads, patches and retrieval, and their validation. Read {@link
 * dev.hopline.http.body.DocumentBody} first.
 *
 * <p>A body record holds unchecked input, so every field is nullable. Converting it to a domain
 * type, such as an upload or a search request, applies the defaults and limits, and an error names
 * the field at fault. Nothing here touches the store.
 */
@NullMarked
package dev.hopline.http.body;

import org.jspecify.annotations.NullMarked;
