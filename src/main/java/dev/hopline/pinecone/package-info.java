/**
 * Vector search on Pinecone, with one namespace a tenant. Read {@link
 * dev.hopline.pinecone.PineconeVectors} first, and then {@code MirrorBatch} for the writes.
 *
 * <p>A namespace is a <em>mirror</em>: an asynchronous replica of the tenant's vectors, with one
 * <em>record</em> a chunk. Workers lease it and apply the change log in batches, so no upload waits
 * for Pinecone or is lost during an outage. Pinecone only proposes candidates. The snapshot decides
 * which of them exist and are in scope, and supplies the chunks that are too new for Pinecone to
 * show.
 *
 * <p>Others may write to the same namespace. A record is overwritten, deleted or taken as a
 * candidate only if the mirror lists it or it has this database's <em>mark</em>, a prefix of its
 * id.
 */
@NullMarked
package dev.hopline.pinecone;

import org.jspecify.annotations.NullMarked;
