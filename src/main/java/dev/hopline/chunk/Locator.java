package dev.hopline.chunk;

import dev.hopline.core.Location;
import dev.hopline.core.LocationMarkers;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the current file, page, slide, sheet and row from the {@link LocationMarkers} of one
 * document.
 */
final class Locator {
  private @Nullable String file;
  private @Nullable String sheet;
  private @Nullable Integer page;
  private @Nullable Integer slide;
  private Iterator<Integer> rows = Collections.emptyIterator();

  void follow(String kind, String value) {
    rows = Collections.emptyIterator();
    switch (kind) {
      case "file" -> {
        file = LocationMarkers.nameIn(value);
        sheet = null;
        page = null;
        slide = null;
      }
      case "sheet" -> sheet = LocationMarkers.nameIn(value);
      case "rows" -> rows = LocationMarkers.rowsIn(value);
      case "slide" -> {
        slide = Integer.valueOf(value);
        page = slide;
      }
      default -> page = Integer.valueOf(value);
    }
  }

  boolean isOnSlide() {
    return slide != null;
  }

  /** A slide's number is its page too, for callers that know only pages. */
  @Nullable Integer page() {
    return page;
  }

  /** The location of the next block. A table row uses up a row number. */
  @Nullable Location next(Block.Kind kind) {
    if (file == null && slide == null && sheet == null && !rows.hasNext()) {
      return null;
    }
    boolean numbered = kind == Block.Kind.TABLE_ROW && rows.hasNext();
    return new Location(file, slide, sheet, numbered ? List.of(rows.next()) : null);
  }
}
