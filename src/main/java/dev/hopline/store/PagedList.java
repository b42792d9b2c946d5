package dev.hopline.store;

import java.util.AbstractList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.LongFunction;

/** A long list that is read from the database a page at a time, each time that it is iterated. */
final class PagedList<T> extends AbstractList<T> {
  private final int size;
  private final LongFunction<List<Map.Entry<Long, T>>> pageAfter;

  /** {@code pageAfter} gives the elements after a key, with their keys, which start above 0. */
  PagedList(int size, LongFunction<List<Map.Entry<Long, T>>> pageAfter) {
    this.size = size;
    this.pageAfter = pageAfter;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public T get(int index) {
    return stream().skip(Objects.checkIndex(index, size)).findFirst().orElseThrow();
  }

  @Override
  public Spliterator<T> spliterator() {
    return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED);
  }

  /** It may end early if rows were deleted meanwhile. */
  @Override
  public Iterator<T> iterator() {
    return new Iterator<>() {
      private Iterator<Map.Entry<Long, T>> page = Collections.emptyIterator();
      private long lastKey;
      private int given;

      @Override
      public boolean hasNext() {
        if (given < size && !page.hasNext()) {
          page = pageAfter.apply(lastKey).iterator();
        }
        return given < size && page.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        Map.Entry<Long, T> entry = page.next();
        lastKey = entry.getKey();
        given++;
        return entry.getValue();
      }
    };
  }
}
