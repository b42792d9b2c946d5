/** TODO */
@NullMarked
package dev.hopline.http.json;

import org.jspecify.annotations.NullMarked;
