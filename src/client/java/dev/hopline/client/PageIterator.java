package dev.hopline.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks through the items of a list, and fetches a page only when it needs one. */
final class PageIterator<T> implements Iterator<T> {
  private final Function<@Nullable String, JsonNode> fetch;
  private final Class<T> type;
  private Iterator<JsonNode> items = Collections.emptyIterator();
  private @Nullable String cursor;
  private boolean morePages = true;

  /** {@code fetch} takes a page's cursor, which is null for the first. */
  PageIterator(Function<@Nullable String, JsonNode> fetch, Class<T> type) {
    this.fetch = fetch;
    this.type = type;
  }

  @Override
  public boolean hasNext() {
    while (!items.hasNext() && morePages) {
      JsonNode page = fetch.apply(cursor);
      items = page.path("items").iterator();
      cursor = page.path("nextCursor").textValue();
      morePages = cursor != null;
    }
    return items.hasNext();
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return Json.MAPPER.convertValue(items.next(), type);
  }
}
