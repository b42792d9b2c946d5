package dev.hopline.index;

import dev.hopline.core.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;

/** The graph's adjacency in one snapshot: which chunks in scope a key leads to. */
public final class Postings {
  private final Snapshot snapshot;
  private final Map<String, List<TermsEnum>> dictionaries = new HashMap<>();

  Postings(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /**
   * The slots that the key leads to, in rising order, or nothing if there are more than {@code
   * limit}. So a hub costs no more than the limit, and is never cut at an arbitrary place.
   */
  public Optional<int[]> chunks(Edge edge, String key, int limit) {
    int[] slots = Snapshot.unchecked(() -> read(edge.field(), key, limit + 1));
    return slots.length > limit ? Optional.empty() : Optional.of(slots);
  }

  /** The slot of a chunk, unless the snapshot lacks it or it is out of scope. */
  public OptionalInt slotOf(String chunkId) {
    return Arrays.stream(Snapshot.unchecked(() -> read(Fields.CHUNK_ID, chunkId, 1))).findFirst();
  }

  private int[] read(String field, String key, int limit) throws IOException {
    BytesRef term = new BytesRef(key);
    List<LeafReaderContext> leaves = snapshot.leaves();
    List<TermsEnum> terms = dictionaryOf(field);
    int[] slots = new int[0];
    int count = 0;
    for (int i = 0; i < leaves.size() && count < limit; i++) {
      if (!terms.get(i).seekExact(term)) {
        continue;
      }
      PostingsEnum docs = terms.get(i).postings(null, PostingsEnum.NONE);
      while (count < limit && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        int slot = leaves.get(i).docBase + docs.docID();
        if (snapshot.slots().contains(slot)) {
          slots = ArrayUtil.grow(slots, count + 1);
          slots[count++] = slot;
        }
      }
    }
    return Arrays.copyOf(slots, count);
  }

  private List<TermsEnum> dictionaryOf(String field) throws IOException {
    List<TermsEnum> terms = dictionaries.get(field);
    if (terms == null) {
      terms = new ArrayList<>();
      for (LeafReaderContext leaf : snapshot.leaves()) {
        terms.add(Terms.getTerms(leaf.reader(), field).iterator());
      }
      dictionaries.put(field, terms);
    }
    return terms;
  }

  /**
   * Where the names of documents' subjects occur in a run of {@link Names#words}: the longest at
   * each place. Looking them up now, not at ingestion, links a chunk to documents that came later.
   */
  public List<Span> subjectsIn(List<String> words) {
    List<SubjectPrefixes> prefixes =
        snapshot.leaves().stream().map(leaf -> SubjectPrefixes.of(leaf.reader())).toList();
    List<Span> found = new ArrayList<>();
    int covered = 0;
    for (int start = 0; start < words.size(); start++) {
      int longest = start;
      for (SubjectPrefixes segment : prefixes) {
        longest = Math.max(longest, segment.reach(words, start));
      }
      for (int end = longest; end > Math.max(start, covered); end--) {
        if (isSubject(String.join(" ", words.subList(start, end)))) {
          found.add(new Span(start, end));
          covered = end;
        }
      }
    }
    return found;
  }

  private boolean isSubject(String key) {
    return Snapshot.unchecked(() -> read(Edge.SUBJECT.field(), key, 1)).length > 0;
  }
}
