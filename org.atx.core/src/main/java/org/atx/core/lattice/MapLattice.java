package org.atx.core.lattice;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Maps from finitely many keys into a lattice, ordered key by key. A missing key stands for the
 * bottom, and results leave such keys out. A transducer state is such a map, from control states to
 * outputs.
 *
 * @param <K> the keys
 * @param <V> the values
 */
public final class MapLattice<K, V> implements Lattice<Map<K, V>> {
  private final Set<K> keys;
  private final Lattice<V> values;

  /** The lattice of maps from these keys. Results list their keys in this order. */
  public MapLattice(Collection<? extends K> keys, Lattice<V> values) {
    this.keys = new LinkedHashSet<>(keys);
    this.values = values;
  }

  @Override
  public Map<K, V> bottom() {
    return Map.of();
  }

  @Override
  public Map<K, V> top() {
    return combine(bottom(), bottom(), (left, right) -> values.top());
  }

  @Override
  public Map<K, V> join(Map<K, V> left, Map<K, V> right) {
    return combine(left, right, values::join);
  }

  @Override
  public Map<K, V> meet(Map<K, V> left, Map<K, V> right) {
    return combine(left, right, values::meet);
  }

  @Override
  public boolean lessOrEqual(Map<K, V> left, Map<K, V> right) {
    check(left);
    check(right);
    return left.entrySet().stream()
        .allMatch(
            entry ->
                values.lessOrEqual(
                    entry.getValue(), right.getOrDefault(entry.getKey(), values.bottom())));
  }

  /**
   * The image join: the least map in which each key's value includes all that the pairs give for
   * it. It is how outputs that arrive at one control state are joined.
   */
  public Map<K, V> imageJoin(Collection<? extends Map.Entry<K, V>> pairs) {
    Map<K, V> joined = new LinkedHashMap<>();
    pairs.forEach(pair -> joined.merge(pair.getKey(), pair.getValue(), values::join));
    return combine(joined, bottom(), (value, unused) -> value);
  }

  private Map<K, V> combine(Map<K, V> left, Map<K, V> right, BinaryOperator<V> operator) {
    check(left);
    check(right);
    Map<K, V> combined = new LinkedHashMap<>();
    for (K key : keys) {
      V value =
          operator.apply(
              left.getOrDefault(key, values.bottom()), right.getOrDefault(key, values.bottom()));
      if (!values.isBottom(value)) {
        combined.put(key, value);
      }
    }
    return Collections.unmodifiableMap(combined);
  }

  private void check(Map<K, V> element) {
    for (K key : element.keySet()) {
      if (!keys.contains(key)) {
        throw new IllegalArgumentException(key + " is not one of the lattice's keys");
      }
    }
  }
}
