/** The command line. All commands but those that hold the data folder are clients of the API. */
@NullMarked
package dev.hopline.cli;

import org.jspecify.annotations.NullMarked;
