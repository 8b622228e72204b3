package org.atx.core.internal.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The runs of a monitor, by key. A run is its own entry, which spares each key an object, and each
 * removal a comparison of keys. The table shrinks with the number of keys.
 *
 * @param <E> the runs
 */
public final class KeyTable<E extends KeyTable.Entry> {
  private static final int SMALLEST = 16;
  private static final int LARGEST = 1 << 30;

  /** Keys come from logs, and may be chosen to collide. Those beyond a short chain go to a map. */
  private static final int LONGEST_CHAIN = 8;

  /** Spreads hash codes that count up, as those of "file1", "file2" and "file3" do. */
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** What the table needs of a run. */
  public static class Entry {
    public final Object key;
    int hash;
    Entry chained = this;

    public Entry(Object key) {
      this.key = key;
    }
  }

  /** Ends each chain. */
  private final E absent;

  private Map<Object, E> crowded = new HashMap<>();
  private Entry[] chains;
  private int size;

  /** {@code absent} is what {@link #get} gives for a key without a run. */
  public KeyTable(E absent) {
    this.absent = absent;
    this.chains = empty(SMALLEST);
  }

  private Entry[] empty(int length) {
    Entry[] made = new Entry[length];
    Arrays.fill(made, absent);
    return made;
  }

  private int indexOf(int hash) {
    return (hash * GOLDEN_RATIO) >>> (Integer.numberOfLeadingZeros(chains.length) + 1);
  }

  public int size() {
    return size;
  }

  public E get(Object key) {
    int hash = key.hashCode();
    for (Entry entry = chains[indexOf(hash)]; entry != absent; entry = entry.chained) {
      if (entry.hash == hash && key.equals(entry.key)) {
        return typed(entry);
      }
    }
    return crowded.isEmpty() ? absent : crowded.getOrDefault(key, absent);
  }

  /** Adds a run whose key has none. */
  public void add(E run) {
    run.hash = run.key.hashCode();
    if (++size > chains.length / 2 && chains.length < LARGEST) {
      resize(2 * chains.length);
    }
    link(run);
  }

  private void link(E run) {
    int index = indexOf(run.hash);
    int length = 0;
    for (Entry entry = chains[index]; entry != absent; entry = entry.chained) {
      length++;
    }
    if (length < LONGEST_CHAIN) {
      run.chained = chains[index];
      chains[index] = run;
    } else {
      crowded.put(run.key, run);
    }
  }

  /** Removes a run that is in the table. */
  public void remove(E run) {
    int index = indexOf(run.hash);
    Entry entry = chains[index];
    if (entry == run) {
      chains[index] = run.chained;
    } else {
      while (entry != absent && entry.chained != run) {
        entry = entry.chained;
      }
      if (entry == absent) {
        crowded.remove(run.key);
      } else {
        entry.chained = run.chained;
      }
    }
    if (--size < chains.length / 64) {
      resize(chains.length / 4);
    }
  }

  private void resize(int length) {
    List<E> all = all();
    chains = empty(length);
    crowded = new HashMap<>();
    all.forEach(this::link);
  }

  /** All runs, in a new list and in no particular order. */
  public List<E> all() {
    List<E> all = new ArrayList<>(size);
    for (Entry first : chains) {
      for (Entry entry = first; entry != absent; entry = entry.chained) {
        all.add(typed(entry));
      }
    }
    all.addAll(crowded.values());
    return all;
  }

  @SuppressWarnings("unchecked") // Only runs of this type are added.
  private E typed(Entry entry) {
    return (E) entry;
  }
}
