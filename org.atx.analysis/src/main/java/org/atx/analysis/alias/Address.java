package org.atx.analysis.alias;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Member;
import org.atx.analysis.pointer.Region;
import org.jspecify.annotations.Nullable;

/**
 * A value, as a node and a path from it. With {@code p} for the node, {@code &p[2].next} has the
 * path of the element 2 and then the field {@code next}. An address also names the cell that it
 * points to; then its path ends with an element, whose type is that of the cell.
 */
public final class Address {
  final ValueNode base;
  final List<Selector> path;
  private final int hash;

  Address(ValueNode base, List<Selector> path) {
    this.base = base;
    this.path = path;
    this.hash = 31 * base.hashCode() + path.hashCode();
  }

  static Address of(ValueNode base) {
    return new Address(base, List.of());
  }

  Address then(Selector next) {
    List<Selector> longer = new ArrayList<>(path);
    longer.add(next);
    return new Address(base, longer);
  }

  @Nullable Selector last() {
    return path.isEmpty() ? null : path.get(path.size() - 1);
  }

  Address parent() {
    return new Address(base, path.subList(0, path.size() - 1));
  }

  /** The one spelling of this as a value: the first element is where its array is. */
  Address asValue() {
    return last() instanceof Selector.Element element && element.isFirst()
        ? parent().asValue()
        : this;
  }

  boolean mentions(Predicate<Variable> test) {
    for (Selector step : path) {
      if (step instanceof Selector.Element element
          && !element.isConstant()
          && element.variables().stream().anyMatch(test)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is some element that a counter has passed. */
  boolean isPassed() {
    return path.stream()
        .anyMatch(step -> step instanceof Selector.Element element && element.side() != 0);
  }

  /** Whether it has the same value all through a run. */
  boolean isConstant() {
    return base.name != null
        && !(base.name instanceof Variable variable && variable.owner().isPresent())
        && !mentions(variable -> true);
  }

  /** Where the cell lies, in the terms of the points-to analysis. */
  Region region() {
    Member member = Member.ANY;
    for (Selector step : path) {
      if (step instanceof Selector.Field field) {
        member = field.member();
        if (member.equals(Member.ANY)) {
          break;
        }
      }
    }
    Selector last = last();
    return new Region(
        base.blocks,
        last == null || last.type().contains("{") || last.type().equals("?") ? Member.ANY : member);
  }

  /** Whether two paths from one node part ways, so that they share no byte. */
  boolean isApartFrom(Address other) {
    for (int i = 0; i < Math.min(path.size(), other.path.size()); i++) {
      if (!path.get(i).equals(other.path.get(i))) {
        return path.get(i).isApartFrom(other.path.get(i));
      }
    }
    return false;
  }

  /** Whether two values are sure to differ. */
  boolean differsFrom(Address other) {
    if (!base.equals(other.base)) {
      return base.unique
          && other.base.unique
          && (!base.blocks.isEmpty() || (base.name == null) == (other.base.name == null))
          && (base.name instanceof Long
              ? path.isEmpty() && other.path.isEmpty()
              : !(other.base.name instanceof Long));
    }
    Address shorter = path.size() <= other.path.size() ? this : other;
    Address longer = path.size() <= other.path.size() ? other : this;
    return isApartFrom(other)
        || (longer.path.size() > shorter.path.size()
            && longer.path.get(shorter.path.size()) instanceof Selector.Element next
            && shorter.then(Selector.Element.at(next.type(), 0)).isApartFrom(longer));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Address address
        && hash == address.hash
        && base.equals(address.base)
        && path.equals(address.path);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
