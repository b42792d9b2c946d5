/** TODO */
@NullMarked
package dev.hopline.store.sql;

import org.jspecify.annotations.NullMarked;
