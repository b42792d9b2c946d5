package dev.hopline.store.sql;

import java.util.Set;

/** The layout of a b-tree page, as section 1.6 of SQLite's "Database File Format" defines it. */
final class SqlitePages {
  /**
   * Every other kind of page starts with a page number. Below this many pages, its first byte is 0
   * or 1, and so cannot be taken for the type of a b-tree page.
   */
  static final long MAX_PAGES = 1L << 25;

  private static final Set<Integer> INTERIOR_TYPES = Set.of(2, 5);
  private static final Set<Integer> LEAF_TYPES = Set.of(10, 13);
  private static final int INTERIOR_HEADER = 12;
  private static final int LEAF_HEADER = 8;
  private static final int FIRST_FREE_BLOCK = 1;
  private static final int CELL_COUNT = 3;
  private static final int CONTENT_START = 5;
  private static final int FREE_BLOCK_HEADER = 4;

  private SqlitePages() {}

  /**
   * Zeroes the gap before the cells and the free blocks among them, and says whether any byte
   * changed.
   */
  static boolean zeroUnusedSpace(byte[] page) {
    int type = page[0];
    if (!INTERIOR_TYPES.contains(type) && !LEAF_TYPES.contains(type)) {
      return false;
    }
    int gapStart =
        (LEAF_TYPES.contains(type) ? LEAF_HEADER : INTERIOR_HEADER)
            + 2 * twoBytes(page, CELL_COUNT);
    int contentStart = twoBytes(page, CONTENT_START);
    boolean changed = zero(page, gapStart, contentStart);
    int reached = contentStart;
    for (int block = twoBytes(page, FIRST_FREE_BLOCK);
        block > 0 && block >= reached && block + FREE_BLOCK_HEADER <= page.length;
        block = twoBytes(page, block)) {
      reached = block + Math.max(FREE_BLOCK_HEADER, twoBytes(page, block + 2));
      changed |= zero(page, block + FREE_BLOCK_HEADER, reached);
    }
    return changed;
  }

  private static boolean zero(byte[] page, int from, int to) {
    boolean changed = false;
    for (int at = from; at < to && to <= page.length; at++) {
      changed |= page[at] != 0;
      page[at] = 0;
    }
    return changed;
  }

  private static int twoBytes(byte[] page, int at) {
    return (page[at] & 0xFF) << 8 | (page[at + 1] & 0xFF);
  }
}
