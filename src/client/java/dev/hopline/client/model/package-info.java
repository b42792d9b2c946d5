/**
 * The server's replies. A list or a map is never null. Fields that a later server adds are ignored,
 * and a value that it adds to an enum is read as {@code UNKNOWN}.
 */
@NullMarked
package dev.hopline.client.model;

import org.jspecify.annotations.NullMarked;
