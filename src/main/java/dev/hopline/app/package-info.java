/** Settings, and the one place where the parts are built, joined, started and stopped. */
@NullMarked
package dev.hopline.app;

import org.jspecify.annotations.NullMarked;
