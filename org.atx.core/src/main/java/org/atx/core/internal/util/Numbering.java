package org.atx.core.internal.util;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values from 0, in the order in which they are first seen. */
public final class Numbering<T> {
  private final Map<T, Integer> numbers = new HashMap<>();
  private final List<T> values = new ArrayList<>();

  public int of(T value) {
    Integer number = numbers.get(value);
    if (number != null) {
      return number;
    }
    numbers.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  public T get(int number) {
    return values.get(number);
  }

  public int size() {
    return values.size();
  }
}
