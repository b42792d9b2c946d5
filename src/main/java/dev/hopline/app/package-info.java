/**
 * Configuration, dependency wiring and the server's life cycle, with the tools that work on a data
 * folder: backup, restore, copy and diagnostics. Read {@link dev.hopline.app.Server} first, then
 * {@code Wiring}. {@link dev.hopline.app.Setting} lists every setting.
 *
 * <p>Other server packages get their configuration through constructors. A server locks its data
 * folder before it opens anything else, and closes its components in the reverse order of opening,
 * also when start-up fails.
 */
@NullMarked
package dev.hopline.app;

import org.jspecify.annotations.NullMarked;
