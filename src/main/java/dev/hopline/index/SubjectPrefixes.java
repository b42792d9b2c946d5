package dev.hopline.index;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Hashes of the first words of one segment's subjects. They let a text be scanned for subjects with
 * a look-up in the term dictionary only where one is likely to end.
 */
final class SubjectPrefixes {
  private final int[] prefixes;
  private final int[] wholes;

  SubjectPrefixes(LeafReader segment) throws IOException {
    IntStream.Builder prefixHashes = IntStream.builder();
    IntStream.Builder wholeHashes = IntStream.builder();
    TermsEnum subjects = Terms.getTerms(segment, Fields.SUBJECT).iterator();
    for (BytesRef subject = subjects.next(); subject != null; subject = subjects.next()) {
      int hash = 0;
      for (String word : subject.utf8ToString().split(" ", -1)) {
        hash = extend(hash, word);
        prefixHashes.add(hash);
      }
      wholeHashes.add(hash);
    }
    this.prefixes = prefixHashes.build().sorted().distinct().toArray();
    this.wholes = wholeHashes.build().sorted().toArray();
  }

  /** The end of the longest run of words from {@code start} that may be a subject. */
  int reach(List<String> words, int start) {
    int reach = start;
    int hash = 0;
    for (int at = start; at < words.size(); at++) {
      hash = extend(hash, words.get(at));
      if (Arrays.binarySearch(prefixes, hash) < 0) {
        break;
      }
      if (Arrays.binarySearch(wholes, hash) >= 0) {
        reach = at + 1;
      }
    }
    return reach;
  }

  private static int extend(int hash, String word) {
    return hash * 0x9E3779B1 + word.hashCode();
  }
}
