package dev.hopline.index;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Hashes that show, without a look-up in a segment's term dictionaries, that a name has no relation
 * or that a word starts no longer name. That is true of most. Like a Bloom filter, it may answer
 * yes wrongly, but never no.
 */
final class NameFilter {
  private final int[] relations;
  private final int[] firstWords;

  NameFilter(LeafReader segment) throws IOException {
    this.relations = hashesOfPrefixes(segment, Fields.RELATION, '\t', NameFilter::hashOfRelation);
    this.firstWords = hashesOfPrefixes(segment, Fields.ENTITY, ' ', String::hashCode);
  }

  /** The sorted hashes of what stands before the first separator, in the terms that have one. */
  private static int[] hashesOfPrefixes(
      LeafReader segment, String field, char separator, ToIntFunction<String> hash)
      throws IOException {
    IntStream.Builder hashes = IntStream.builder();
    TermsEnum terms = Terms.getTerms(segment, field).iterator();
    for (BytesRef term = terms.next(); term != null; term = terms.next()) {
      int length = 0;
      while (length < term.length && term.bytes[term.offset + length] != separator) {
        length++;
      }
      if (length < term.length) {
        hashes.add(
            hash.applyAsInt(new String(term.bytes, term.offset, length, StandardCharsets.UTF_8)));
      }
    }
    return hashes.build().sorted().distinct().toArray();
  }

  /** {@code prefix} is a {@link NameRelation#prefix} without its tab. */
  private static int hashOfRelation(String prefix) {
    int space = prefix.indexOf(' ');
    return hashOf(prefix.substring(0, space), prefix.substring(space + 1));
  }

  private static int hashOf(String relation, String key) {
    return 31 * key.hashCode() + relation.hashCode();
  }

  boolean mayHaveRelation(NameRelation relation, String key) {
    return Arrays.binarySearch(relations, hashOf(relation.name(), key)) >= 0;
  }

  boolean mayStartName(String word) {
    return Arrays.binarySearch(firstWords, word.hashCode()) >= 0;
  }
}
