/** TODO */
@NullMarked
package dev.hopline.http.limit;

import org.jspecify.annotations.NullMarked;
