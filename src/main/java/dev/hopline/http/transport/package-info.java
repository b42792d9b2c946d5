/** TODO */
@NullMarked
package dev.hopline.http.transport;

import org.jspecify.annotations.NullMarked;
