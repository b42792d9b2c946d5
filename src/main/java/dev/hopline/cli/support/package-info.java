/**
 * What the commands share: options, the API client, job polling and terminal output. Read {@link
 * dev.hopline.cli.support.ClientOptions} first; it finds the server and the key, and gives a {@link
 * dev.hopline.cli.support.TenantApi}.
 *
 * <p>Results go to standard output and progress to standard error. The local admin key is never
 * sent to a remote server that {@code --url} or {@code HOPLINE_URL} names. Environment variables
 * are read through {@link dev.hopline.cli.support.Environment}, so that tests can replace them.
 */
@NullMarked
package dev.hopline.cli.support;

import org.jspecify.annotations.NullMarked;
