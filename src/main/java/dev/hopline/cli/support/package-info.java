/** TODO */
@NullMarked
package dev.hopline.cli.support;

import org.jspecify.annotations.NullMarked;
