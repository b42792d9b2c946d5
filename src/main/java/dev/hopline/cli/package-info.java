/**
 * The {@code hopline} command line, with one picocli class for each subcommand. Read {@link
 * dev.hopline.cli.Main} first.
 *
 * <p>{@code serve} and {@code demo} run a server. {@code backup}, {@code restore}, {@code copy} and
 * {@code doctor} work on the data folder and services directly. All other commands are clients of
 * the HTTP API. A command fails by throwing, and {@code Main} prints an expected failure as one
 * line. Keys and passwords have no flags, since other users can read a command line.
 */
@NullMarked
package dev.hopline.cli;

import org.jspecify.annotations.NullMarked;
