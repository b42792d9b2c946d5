package dev.hopline.index.analysis;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A cache of a pure function's results in which each key has one slot, and replaces what was there.
 * A look-up takes no lock and keeps no statistics, so it suits results as cheap as a word's stem.
 * Safe to share between threads if keys and values are immutable.
 */
final class DirectMappedCache<K, V> {
  private static final int SLOT_BITS = 15;

  private record Entry<K, V>(K key, V value) {}

  private final AtomicReferenceArray<@Nullable Entry<K, V>> slots =
      new AtomicReferenceArray<>(1 << SLOT_BITS);
  private final Function<K, V> function;

  DirectMappedCache(Function<K, V> function) {
    this.function = function;
  }

  V get(K key) {
    // Fibonacci hashing spreads the similar hash codes of short words.
    int slot = (key.hashCode() * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
    Entry<K, V> entry = slots.getAcquire(slot);
    if (entry == null || !entry.key().equals(key)) {
      entry = new Entry<>(key, function.apply(key));
      slots.setRelease(slot, entry);
    }
    return entry.value();
  }
}
