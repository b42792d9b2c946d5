/** TODO */
@NullMarked
package dev.hopline.cli.ingest;

import org.jspecify.annotations.NullMarked;
