package dev.hopline.index;

import dev.hopline.core.Internal;
import dev.hopline.core.Mention;
import dev.hopline.core.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/**
 * Looks up the graph's adjacency in one snapshot: the chunks in scope for an entity key or a link
 * address. A look-up of chunks gives nothing if there are more than its limit, so a very common
 * entity costs little and is never truncated arbitrarily.
 */
@Internal
public final class Postings {
  /** Receives postings in rising order of slots, and says whether it wants more. */
  @FunctionalInterface
  private interface Visitor {
    boolean visit(int slot, PostingsEnum posting) throws IOException;
  }

  private final Snapshot snapshot;
  private final Map<String, Dictionary> dictionaries = new HashMap<>();

  Postings(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** The chunks that mention the entity in any role, unless there are more than the limit. */
  public Optional<List<Occurrence>> mentions(String key, int limit) {
    Dictionary entities = dictionary(Fields.ENTITY);
    List<Occurrence> found = new ArrayList<>();
    boolean all =
        entities.visit(
            key, limit, (slot, posting) -> found.add(Occurrence.at(slot, posting.nextPosition())));
    return all ? Optional.of(found) : Optional.empty();
  }

  /** The chunks of the documents about the entity; none if there are more than the limit. */
  public List<Integer> about(String key, int limit) {
    return slots(Fields.SUBJECT, key, limit);
  }

  /** The chunks of the documents at a link's address; none if there are more than the limit. */
  public List<Integer> at(String address, int limit) {
    return slots(Fields.ADDRESS, address, limit);
  }

  /** The slot of a chunk, unless the snapshot lacks it or it is out of scope. */
  public OptionalInt slotOf(String chunkId) {
    return slots(Fields.CHUNK_ID, chunkId, 1).stream().mapToInt(Integer::intValue).findFirst();
  }

  /** Whether chunks write the word in lower case, and no more of them write it as a name. */
  public boolean isMostlyLowerCase(String word) {
    int lowerCase = slots(Spellings.FIELD, Spellings.termOf(word, false), Integer.MAX_VALUE).size();
    return lowerCase > 0
        && dictionary(Spellings.FIELD)
            .visit(Spellings.termOf(word, true), lowerCase, (slot, posting) -> true);
  }

  OptionalInt slotAt(String place) {
    return slots(Fields.PLACE, place, 1).stream().mapToInt(Integer::intValue).findFirst();
  }

  /** Whether any document is about the entity. */
  public boolean isSubject(String key) {
    return !dictionary(Fields.SUBJECT).visit(key, 0, (slot, posting) -> true);
  }

  private List<Integer> slots(String field, String key, int limit) {
    List<Integer> found = new ArrayList<>();
    return dictionary(field).visit(key, limit, (slot, posting) -> found.add(slot))
        ? found
        : List.of();
  }

  /** Up to {@code limit} of the keys that stand in that relation to this one, sorted. */
  public List<String> related(NameRelation relation, String key, int limit) {
    if (!mayHave(relation, key)) {
      return List.of();
    }
    String prefix = relation.prefix(key);
    SortedSet<String> related = new TreeSet<>();
    for (LeafReaderContext leaf : snapshot.leaves()) {
      if (related.size() < limit && snapshot.segment(leaf).names().mayHaveRelation(relation, key)) {
        related.addAll(
            Snapshot.unchecked(() -> dictionary(Fields.RELATION).endings(leaf, prefix, limit)));
      }
    }
    return related.stream().limit(limit).toList();
  }

  /** A quick test that is false only if nothing is {@link #related} to the key in that way. */
  public boolean mayHave(NameRelation relation, String key) {
    return snapshot.anySegment(segment -> segment.names().mayHaveRelation(relation, key));
  }

  /** A quick test that is false only if no key of several words starts with this one. */
  public boolean mayStartName(String word) {
    return snapshot.anySegment(segment -> segment.names().mayStartName(word));
  }

  /** The first {@code limit} keys of shown entities in scope that hold the folded text, sorted. */
  public List<String> keysHolding(String text, int limit) {
    SortedSet<String> keys = new TreeSet<>();
    for (LeafReaderContext leaf : snapshot.leaves()) {
      keys.addAll(Snapshot.unchecked(() -> dictionary(Fields.ENTITY).holding(leaf, text, limit)));
    }
    return keys.stream().limit(limit).toList();
  }

  /**
   * Where the names of documents' subjects occur in a run of {@link Names#words}: the longest at
   * each place. Looking them up now, not at ingestion, links a chunk to documents that came later.
   */
  public List<Span> subjectsIn(List<String> words, int minWords) {
    List<Span> found = new ArrayList<>();
    int covered = 0;
    for (int start = 0; start < words.size(); start++) {
      int longest = start;
      for (LeafReaderContext leaf : snapshot.leaves()) {
        longest = Math.max(longest, snapshot.segment(leaf).subjects().reach(words, start));
      }
      for (int end = longest; end > covered && end - start >= minWords; end--) {
        if (isSubject(String.join(" ", words.subList(start, end)))) {
          found.add(new Span(start, end));
          covered = end;
        }
      }
    }
    return found;
  }

  private Dictionary dictionary(String field) {
    return dictionaries.computeIfAbsent(
        field, name -> Snapshot.unchecked(() -> new Dictionary(name)));
  }

  /** One field's terms in each segment, with enumerators that are costly to make anew. */
  private final class Dictionary {
    private final TermsEnum[] terms = new TermsEnum[snapshot.leaves().size()];
    private final PostingsEnum[] postings = new PostingsEnum[terms.length];
    private final int flags;

    Dictionary(String field) throws IOException {
      this.flags = field.equals(Fields.ENTITY) ? PostingsEnum.POSITIONS : PostingsEnum.NONE;
      for (LeafReaderContext leaf : snapshot.leaves()) {
        terms[leaf.ord] = Terms.getTerms(leaf.reader(), field).iterator();
      }
    }

    /** Visits the term's chunks in scope, and says whether there were at most {@code limit}. */
    boolean visit(String key, int limit, Visitor visitor) {
      return Snapshot.unchecked(() -> visitAll(new BytesRef(key), limit, visitor));
    }

    private boolean visitAll(BytesRef term, int limit, Visitor visitor) throws IOException {
      List<LeafReaderContext> holding = new ArrayList<>();
      int frequency = 0;
      for (LeafReaderContext leaf : snapshot.leaves()) {
        if (terms[leaf.ord].seekExact(term)) {
          holding.add(leaf);
          frequency += terms[leaf.ord].docFreq();
        }
      }
      if (frequency - snapshot.slots().excluded() > limit) {
        return false;
      }
      int count = 0;
      for (LeafReaderContext leaf : holding) {
        PostingsEnum chunks = current(leaf);
        while (chunks.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          int slot = leaf.docBase + chunks.docID();
          if (snapshot.slots().contains(slot)
              && (++count > limit || !visitor.visit(slot, chunks))) {
            return false;
          }
        }
      }
      return true;
    }

    /** What follows the prefix in the first terms that some chunk in scope has. */
    List<String> endings(LeafReaderContext leaf, String prefix, int limit) throws IOException {
      BytesRef start = new BytesRef(prefix);
      TermsEnum all = terms[leaf.ord];
      List<String> endings = new ArrayList<>();
      BytesRef term = all.seekCeil(start) == TermsEnum.SeekStatus.END ? null : all.term();
      while (term != null && StringHelper.startsWith(term, start) && endings.size() < limit) {
        if (anyInScope(leaf)) {
          endings.add(term.utf8ToString().substring(prefix.length()));
        }
        term = all.next();
      }
      return endings;
    }

    List<String> holding(LeafReaderContext leaf, String text, int limit) throws IOException {
      TermsEnum all = terms[leaf.ord];
      List<String> keys = new ArrayList<>();
      BytesRef term = all.seekCeil(new BytesRef()) == TermsEnum.SeekStatus.END ? null : all.term();
      while (term != null && keys.size() < limit) {
        String key = term.utf8ToString();
        if (key.contains(text) && isShownInScope(leaf)) {
          keys.add(key);
        }
        term = all.next();
      }
      return keys;
    }

    private boolean isShownInScope(LeafReaderContext leaf) throws IOException {
      PostingsEnum chunks = current(leaf);
      while (chunks.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        int slot = leaf.docBase + chunks.docID();
        Mention.Role role = Occurrence.at(slot, chunks.nextPosition()).role();
        if (snapshot.slots().contains(slot)
            && (role == Mention.Role.SUBJECT || role == Mention.Role.NAMED)) {
          return true;
        }
      }
      return false;
    }

    private boolean anyInScope(LeafReaderContext leaf) throws IOException {
      PostingsEnum chunks = current(leaf);
      while (chunks.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (snapshot.slots().contains(leaf.docBase + chunks.docID())) {
          return true;
        }
      }
      return false;
    }

    private PostingsEnum current(LeafReaderContext leaf) throws IOException {
      postings[leaf.ord] = terms[leaf.ord].postings(postings[leaf.ord], flags);
      return postings[leaf.ord];
    }
  }
}
