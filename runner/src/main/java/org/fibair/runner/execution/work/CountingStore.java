package org.fibair.runner.execution.work;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fibair.api.Sequence;
import org.fibair.runner.store.SequenceStore;

/** The store as a cache, counting the distinct sequences that one run adds and reuses. */
public final class CountingStore implements SequenceCache {
  private final SequenceStore store;
  private final Map<String, BitSet> saved = new HashMap<>();
  private final Map<String, BitSet> found = new HashMap<>();

  /** Reads and writes this store. */
  public CountingStore(SequenceStore store) {
    this.store = store;
  }

  @Override
  public boolean contains(SequenceName name) {
    boolean there = store.contains(name.key(), name.id());
    if (there) {
      mark(found, name);
    }
    return there;
  }

  @Override
  public Optional<Sequence> load(SequenceName name) {
    Optional<Sequence> sequence = store.load(name.key(), name.id());
    sequence.ifPresent(any -> mark(found, name));
    return sequence;
  }

  @Override
  public void save(SequenceName name, Sequence sequence) {
    store.save(name.key(), name.id(), sequence);
    mark(saved, name);
  }

  private synchronized void mark(Map<String, BitSet> marks, SequenceName name) {
    marks
        .computeIfAbsent(name.link(), link -> new BitSet())
        .set(2 * name.index() + name.role().ordinal());
  }

  /** Returns how many sequences were simulated and saved. */
  public synchronized long propagated() {
    return saved.values().stream().mapToLong(BitSet::cardinality).sum();
  }

  /** Returns how many sequences were there already. */
  public synchronized long reused() {
    return found.entrySet().stream()
        .mapToLong(
            link -> {
              BitSet own = saved.getOrDefault(link.getKey(), new BitSet());
              return link.getValue().stream().filter(bit -> !own.get(bit)).count();
            })
        .sum();
  }
}
