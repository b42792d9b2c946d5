package dev.hopline.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A batch of document keys, small enough for one SQL statement. */
record DocumentKeys(List<String> keys) {
  static final int MAX = 200;

  static DocumentKeys ofIds(Collection<String> ids) {
    return new DocumentKeys(ids.stream().map(Documents::keyOf).toList());
  }

  /** Splits a list into parts of at most {@link #MAX}. */
  static <T> List<List<T>> batches(List<T> all) {
    List<List<T>> batches = new ArrayList<>();
    for (int from = 0; from < all.size(); from += MAX) {
      batches.add(all.subList(from, Math.min(all.size(), from + MAX)));
    }
    return batches;
  }

  /** A condition that the column holds one of the keys, for {@link #bindings}. */
  String include(String column) {
    return keys.isEmpty()
        ? "1 = 0"
        : IntStream.range(0, keys.size())
            .mapToObj(at -> ":key" + at)
            .collect(Collectors.joining(", ", column + " in (", ")"));
  }

  /** The keys, and the tenant's number as {@code :tenant}. */
  Map<String, Object> bindings(TenantStore store) {
    Map<String, Object> bindings = new HashMap<>();
    bindings.put("tenant", store.number());
    for (int at = 0; at < keys.size(); at++) {
      bindings.put("key" + at, keys.get(at));
    }
    return bindings;
  }
}
