package org.atx.core.lattice;

import java.util.Collection;

/**
 * A bounded lattice. Elements are immutable. Two that are {@link #equivalent} need not be equal as
 * Java objects, and all laws hold up to equivalence:
 *
 * <ul>
 *   <li>{@link #lessOrEqual} is reflexive and transitive, from {@link #bottom} to {@link #top};
 *   <li>{@link #join} is the least upper bound, and {@link #meet} the greatest lower bound.
 * </ul>
 *
 * @param <E> the elements
 */
public interface Lattice<E> {
  /** The least element. */
  E bottom();

  /** The greatest element. */
  E top();

  /** The least upper bound. */
  E join(E left, E right);

  /** The greatest lower bound. */
  E meet(E left, E right);

  /** Whether the left element is included in the right one. */
  boolean lessOrEqual(E left, E right);

  /** Whether each element is included in the other. */
  default boolean equivalent(E left, E right) {
    return left.equals(right) || (lessOrEqual(left, right) && lessOrEqual(right, left));
  }

  /** Whether the element is equivalent to {@link #bottom}. */
  default boolean isBottom(E element) {
    return lessOrEqual(element, bottom());
  }

  /** The least upper bound of any number of elements. */
  default E joinAll(Collection<? extends E> elements) {
    E joined = bottom();
    for (E element : elements) {
      joined = join(joined, element);
    }
    return joined;
  }
}
