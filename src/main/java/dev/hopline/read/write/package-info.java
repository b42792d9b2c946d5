/** Writes the markdown that the readers of other formats have in common. */
@NullMarked
package dev.hopline.read.write;

import org.jspecify.annotations.NullMarked;
