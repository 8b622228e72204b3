package org.atx.core.internal.util;

import java.lang.ref.WeakReference;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list that shares its elements with its prefixes. Each of n ordered transitions
 * excludes the patterns before it; this way those n lists take O(n) space, and hashing, searching
 * and comparing one takes constant time.
 *
 * @param <T> the elements
 */
public final class SharedPrefix<T> extends AbstractList<T> implements RandomAccess {
  private record Agreement(WeakReference<Whole<?>> other, int length) {}

  private static final class Whole<T> {
    final List<T> elements;
    final int[] hashes;
    final Map<T, Integer> firstIndices = new HashMap<>();

    /** How far this agrees with the list that it was last compared to. */
    volatile @Nullable Agreement agreement;

    Whole(List<T> elements) {
      this.elements = List.copyOf(elements);
      hashes = new int[elements.size() + 1];
      hashes[0] = 1;
      for (int i = 0; i < elements.size(); i++) {
        hashes[i + 1] = 31 * hashes[i] + elements.get(i).hashCode();
        firstIndices.putIfAbsent(elements.get(i), i);
      }
    }

    int commonPrefix(Whole<?> other) {
      Agreement known = agreement;
      if (known == null || !other.equals(known.other.get())) {
        known =
            new Agreement(new WeakReference<>(other), Lists.commonPrefix(elements, other.elements));
        agreement = known;
      }
      return known.length;
    }
  }

  private final Whole<T> whole;
  private final int size;

  private SharedPrefix(Whole<T> whole, int size) {
    this.whole = whole;
    this.size = size;
  }

  public static <T> SharedPrefix<T> of(List<T> elements) {
    return new SharedPrefix<>(new Whole<>(elements), elements.size());
  }

  @Override
  public List<T> subList(int from, int to) {
    return from == 0
        ? new SharedPrefix<>(whole, Objects.checkIndex(to, size + 1))
        : super.subList(from, to);
  }

  @Override
  public T get(int index) {
    return whole.elements.get(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int indexOf(@Nullable Object element) {
    int index = whole.firstIndices.getOrDefault(element, size);
    return index < size ? index : -1;
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return indexOf(element) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (other instanceof SharedPrefix<?> that) {
      return size == that.size
          && hashCode() == that.hashCode()
          && (whole.equals(that.whole) || whole.commonPrefix(that.whole) >= size);
    }
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return whole.hashes[size];
  }
}
