/**
 * Files that hold other files: archives, mails and books. Each becomes one document, so replacing
 * or deleting it can leave no member behind. {@link dev.hopline.read.container.Members} reads what
 * they hold.
 */
@NullMarked
package dev.hopline.read.container;

import org.jspecify.annotations.NullMarked;
