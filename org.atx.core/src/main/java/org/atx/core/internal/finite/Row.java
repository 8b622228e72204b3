package org.atx.core.internal.finite;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The edges that leave a node of an automaton over letter classes. Most nodes of a trie have one or
 * two, among thousands of classes, so only the exceptions are listed.
 *
 * @param <T> the targets
 */
public final class Row<T> {
  /** The class of the end marker, and its number among the code points. */
  public static final int END = -1;

  private final int[] classes;
  private final List<T> targets;
  private final T otherwise;
  private final T atEnd;

  /** The classes ascend, and each has its target at the same index. */
  Row(int[] classes, List<T> targets, T otherwise, T atEnd) {
    this.classes = classes;
    this.targets = targets;
    this.otherwise = otherwise;
    this.atEnd = atEnd;
  }

  public T get(int letterClass) {
    if (letterClass == END) {
      return atEnd;
    }
    int index = Arrays.binarySearch(classes, letterClass);
    return index >= 0 ? targets.get(index) : otherwise;
  }

  /** The number of exceptions. */
  public int size() {
    return classes.length;
  }

  public int classAt(int index) {
    return classes[index];
  }

  public T targetAt(int index) {
    return targets.get(index);
  }

  /** Hands over the target of each exception, of the other classes, and of the end marker. */
  public void forEachTarget(Consumer<T> action) {
    targets.forEach(action);
    action.accept(otherwise);
    action.accept(atEnd);
  }

  /** The target of the classes that are not listed; if all are, one of their targets. */
  public T otherwise() {
    return otherwise;
  }
}
