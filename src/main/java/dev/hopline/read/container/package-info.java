/**
 * Readers for files that hold other files: archives, mails and books. A <em>member</em> is a file
 * in an archive or an attachment of a mail. Each container becomes one document, so replacing or
 * deleting it can leave no member behind. Read {@link dev.hopline.read.container.Members} first; it
 * reads the members and enforces the limits across all levels of nesting.
 */
@NullMarked
package dev.hopline.read.container;

import org.jspecify.annotations.NullMarked;
