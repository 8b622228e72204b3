package org.atx.core.domain;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.term.Bindings;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Sets of artifacts, in which concatenation and join are both union. They differ only on none,
 * which is the unit of the one and the zero of the other. A template is below only itself and the
 * top.
 */
public final class SetDomain implements OutputDomain<Artifacts> {
  SetDomain() {}

  @Override
  public String name() {
    return "set";
  }

  @Override
  public Artifacts bottom() {
    return Artifacts.NONE;
  }

  @Override
  public Artifacts top() {
    return Artifacts.ALL;
  }

  @Override
  public Artifacts empty() {
    return Artifacts.EMPTY;
  }

  @Override
  public Artifacts join(Artifacts left, Artifacts right) {
    return joinAll(List.of(left, right));
  }

  @Override
  public Artifacts joinAll(Collection<? extends Artifacts> sets) {
    if (sets.stream().anyMatch(Artifacts::isAll)) {
      return Artifacts.ALL;
    }
    return sets.stream().allMatch(Artifacts::isNone)
        ? Artifacts.NONE
        : Artifacts.of(sets.stream().flatMap(set -> set.terms().stream()).toList());
  }

  @Override
  public Artifacts meet(Artifacts left, Artifacts right) {
    if (left.isNone() || right.isAll()) {
      return left;
    } else if (right.isNone() || left.isAll()) {
      return right;
    }
    return Artifacts.of(left.terms().stream().filter(Set.copyOf(right.terms())::contains).toList());
  }

  @Override
  public boolean lessOrEqual(Artifacts left, Artifacts right) {
    return left.isNone()
        || right.isAll()
        || (!left.isAll()
            && !right.isNone()
            && Set.copyOf(right.terms()).containsAll(left.terms()));
  }

  @Override
  public Artifacts concat(Artifacts left, Artifacts right) {
    return concatAll(List.of(left, right));
  }

  @Override
  public Artifacts concatAll(List<Artifacts> sets) {
    return sets.stream().anyMatch(Artifacts::isNone)
        ? Artifacts.NONE
        : sets.isEmpty() ? Artifacts.EMPTY : joinAll(sets);
  }

  @Override
  public Artifacts star(Artifacts set) {
    return set.isNone() ? Artifacts.EMPTY : set;
  }

  @Override
  public Artifacts forever(Artifacts set) {
    return set;
  }

  /** The least set that makes up the word together with the prefix; none if that is no subset. */
  @Override
  public Artifacts leftQuotient(Artifacts word, Artifacts prefix) {
    if (prefix.isNone() || !lessOrEqual(prefix, word)) {
      return Artifacts.NONE;
    } else if (word.isAll()) {
      return prefix.isAll() ? Artifacts.EMPTY : word;
    }
    return Artifacts.of(
        word.terms().stream().filter(Predicate.not(Set.copyOf(prefix.terms())::contains)).toList());
  }

  /** Without an order, every artifact is a first one. */
  @Override
  public Artifacts head(Artifacts set) {
    return set.equals(Artifacts.EMPTY) ? Artifacts.NONE : set;
  }

  @Override
  public Artifacts widen(Artifacts set, Precision precision) {
    if (precision instanceof Precision.Including<?> including
        && including.word() instanceof Artifacts more) {
      return join(set, more);
    }
    boolean unbound =
        precision instanceof Precision.Unbound
            && !set.terms().stream().allMatch(Value.class::isInstance);
    return unbound || precision instanceof Precision.Top ? Artifacts.ALL : set;
  }

  @Override
  public boolean isPlain(Artifacts set) {
    return !set.isNone() && !set.isAll();
  }

  @Override
  public boolean isUnordered() {
    return true;
  }

  @Override
  public List<Artifacts> factors(Artifacts set) {
    return isPlain(set)
        ? set.terms().stream().map(term -> Artifacts.of(List.of(term))).toList()
        : List.of(set);
  }

  @Override
  public Set<String> parameters(Artifacts set) {
    Set<String> names = new LinkedHashSet<>();
    set.terms().forEach(term -> names.addAll(Terms.parameters(term)));
    return names;
  }

  @Override
  public Artifacts bind(Artifacts set, Bindings bindings) {
    return set.terms().stream().allMatch(Value.class::isInstance)
        ? set
        : Artifacts.of(set.terms().stream().map(bindings::apply).toList());
  }

  @Override
  public String print(Artifacts set) {
    return set.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SetDomain;
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
