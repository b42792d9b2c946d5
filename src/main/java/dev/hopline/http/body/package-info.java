/** TODO */
@NullMarked
package dev.hopline.http.body;

import org.jspecify.annotations.NullMarked;
