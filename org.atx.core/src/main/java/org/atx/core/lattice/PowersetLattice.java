package org.atx.core.lattice;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The subsets of a finite universe, ordered by inclusion. Results list their members in the order
 * of the universe.
 *
 * @param <T> the members
 */
public final class PowersetLattice<T> implements BooleanAlgebra<Set<T>> {
  private final Set<T> universe;

  /** The lattice of the subsets of these members. */
  public PowersetLattice(Collection<? extends T> universe) {
    this.universe = Collections.unmodifiableSet(new LinkedHashSet<>(universe));
  }

  @Override
  public Set<T> bottom() {
    return Set.of();
  }

  @Override
  public Set<T> top() {
    return universe;
  }

  @Override
  public Set<T> join(Set<T> left, Set<T> right) {
    check(left);
    check(right);
    return members(member -> left.contains(member) || right.contains(member));
  }

  @Override
  public Set<T> meet(Set<T> left, Set<T> right) {
    check(left);
    check(right);
    return members(member -> left.contains(member) && right.contains(member));
  }

  @Override
  public Set<T> complement(Set<T> element) {
    check(element);
    return members(member -> !element.contains(member));
  }

  @Override
  public boolean lessOrEqual(Set<T> left, Set<T> right) {
    check(left);
    check(right);
    return right.containsAll(left);
  }

  private void check(Set<T> element) {
    for (T member : element) {
      if (!universe.contains(member)) {
        throw new IllegalArgumentException(member + " is not in the lattice's universe");
      }
    }
  }

  private Set<T> members(Predicate<T> wanted) {
    Set<T> members = new LinkedHashSet<>(universe);
    members.removeIf(wanted.negate());
    return Collections.unmodifiableSet(members);
  }
}
