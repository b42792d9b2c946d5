/** TODO */
@NullMarked
package dev.hopline.http.openai;

import org.jspecify.annotations.NullMarked;
