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

  /**
   * The target of the first exception. Most rows have no other, and so need no list of their own.
   */
  private final T first;

  private final List<T> targets;
  private final T otherwise;
  private final T atEnd;

  /** The classes ascend, and each has its target at the same index. */
  Row(int[] classes, List<T> targets, T otherwise, T atEnd) {
    this.classes = classes;
    this.first = targets.isEmpty() ? otherwise : targets.get(0);
    this.targets = targets.size() > 1 ? targets : List.of();
    this.otherwise = otherwise;
    this.atEnd = atEnd;
  }

  /** A row with the same exceptions. It shares their list, as most rows of a trie can. */
  <U> Row<U> leadingTo(List<U> others, U otherOtherwise, U otherAtEnd) {
    return new Row<>(classes, others, otherOtherwise, otherAtEnd);
  }

  public T get(int letterClass) {
    if (letterClass == END) {
      return atEnd;
    }
    int index = Arrays.binarySearch(classes, letterClass);
    return index >= 0 ? targetAt(index) : otherwise;
  }

  /** The number of exceptions. */
  public int size() {
    return classes.length;
  }

  public int classAt(int index) {
    return classes[index];
  }

  public T targetAt(int index) {
    return index == 0 ? first : targets.get(index);
  }

  /** Hands over the target of each exception, of the other classes, and of the end marker. */
  public void forEachTarget(Consumer<T> action) {
    for (int i = 0; i < classes.length; i++) {
      action.accept(targetAt(i));
    }
    action.accept(otherwise);
    action.accept(atEnd);
  }

  /** The target of the classes that are not listed; if all are, one of their targets. */
  public T otherwise() {
    return otherwise;
  }
}
