package org.fibair.numerics;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Read-only tables that all threads share, the most recently used ones up to a size in bytes. */
public final class TableCache<K, V> {
  private final Map<K, V> tables = new LinkedHashMap<>(16, 0.75f, true);
  private final long budget;
  private final ToLongFunction<K> bytes;
  private long used;

  /** Keeps tables up to a budget in bytes, given the size of the table for each key. */
  public TableCache(long budget, ToLongFunction<K> bytes) {
    this.budget = budget;
    this.bytes = bytes;
  }

  /** The table for {@code key}. Two threads may both compute it; neither waits for the other. */
  public V get(K key, Supplier<V> compute) {
    synchronized (this) {
      V known = tables.get(key);
      if (known != null) {
        return known;
      }
    }
    V table = compute.get();
    synchronized (this) {
      if (tables.put(key, table) == null) {
        used += bytes.applyAsLong(key);
      }
      Iterator<K> oldest = tables.keySet().iterator();
      while (used > budget && tables.size() > 1) {
        used -= bytes.applyAsLong(oldest.next());
        oldest.remove();
      }
    }
    return table;
  }
}
