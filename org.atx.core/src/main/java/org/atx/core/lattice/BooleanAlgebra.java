package org.atx.core.lattice;

/**
 * A distributive lattice in which each element has a complement.
 *
 * @param <E> the elements
 */
public interface BooleanAlgebra<E> extends Lattice<E> {
  /** The element whose join with this one is the top, and whose meet with it is the bottom. */
  E complement(E element);
}
