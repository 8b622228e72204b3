package org.atx.analysis.alias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.Region;

/**
 * The operations on {@link Aliases} that one step is made of. The state is copied at the first
 * change.
 */
public final class Memory {
  /**
   * Cells that lie more loads than this from a variable are forgotten, which keeps the states
   * finite.
   */
  private static final int DEPTH = 4;

  final Tracking tracking;
  final Choices choices;
  private Aliases state;
  private boolean changed;

  public Memory(Tracking tracking, Aliases state, Choices choices) {
    this.tracking = tracking;
    this.state = state;
    this.choices = choices;
  }

  Aliases read() {
    return state;
  }

  Aliases write() {
    state = changed ? state : state.copy();
    changed = true;
    return state;
  }

  /** A new value, which points into the subject's block if and only if another one does. */
  Address derived(Address from) {
    ValueNode node = ValueNode.symbolic(from.base.blocks);
    Boolean inside = state.inside.get(from.base);
    if (inside != null && state.subject.sort() != Subject.Sort.NUMBER) {
      write().inside.put(node, inside);
    }
    return Address.of(node);
  }

  /**
   * A new value. If the subject is counted, it may point into its block only where the caller says
   * so.
   */
  Address unknown(Blocks blocks, boolean mayBeInside) {
    ValueNode node = ValueNode.symbolic(blocks);
    if (!mayBeInside && state.subject.isCounted() && state.mayBeInside(node)) {
      write().inside.put(node, false);
    }
    return Address.of(node);
  }

  /**
   * The cell of a type at an address. If a cast has changed the type, the path no longer says where
   * it lies.
   */
  Address cell(Address address, String type) {
    Selector last = address.last();
    if (last instanceof Selector.Element && last.type().equals(type)) {
      return address;
    }
    boolean fits = last == null || last.type().equals(type) || last.type().startsWith(type + "[");
    return (fits ? address : derived(address)).then(Selector.Element.at(type, 0));
  }

  Address load(Address address, CType type) {
    Address cell = cell(address, type.name());
    Address known = state.cells.get(cell);
    if (known != null) {
      return known;
    }
    Blocks targets = tracking.targets(cell.region());
    boolean kept = tracking.isWorthKnowing(cell, type);
    Address value = Address.of(ValueNode.symbolic(targets));
    if (state.subject.isCounted() && targets.meets(state.subject.blocks())) {
      List<Region> sources = hiddenIn(cell.region());
      if (!isShared(cell)) {
        if (sources.isEmpty()) {
          write().inside.put(value.base, false);
        } else if (kept
            && type.sort() == CType.Sort.POINTER
            && sources.size() == 1
            && Objects.equals(state.hidden.get(sources.get(0)), 1)) {
          focus(value, sources.get(0));
        }
      }
    }
    if (kept) {
      write().cells.put(cell, value);
    }
    return value;
  }

  /** A cell either is the one hidden reference of its region, or does not hold the subject. */
  private void focus(Address value, Region source) {
    boolean found = choices.choose();
    write().inside.put(value.base, found);
    if (found) {
      state.hidden.remove(source);
      if (!state.flags.contains(Aliases.Flag.INTERIOR)) {
        state.claims.put(new Aliases.Claim(0, value), true);
      }
    }
  }

  private List<Region> hiddenIn(Region region) {
    return state.hidden.keySet().stream().filter(region::mayOverlap).toList();
  }

  /**
   * Whether a cell may have the subject from foreign code, or be one that is known under another
   * name.
   */
  private boolean isShared(Address cell) {
    return (state.flags.contains(Aliases.Flag.LEAKED)
            && cell.base.blocks.meets(tracking.pointers.escaped()))
        || state.cells.entrySet().stream()
            .anyMatch(
                other ->
                    state.mayBeInside(other.getValue().base) && mayOverlap(cell, other.getKey()));
  }

  /** Whether some part of the block that a value points into may hold a pointer to the subject. */
  boolean mayHoldSubject(Address value) {
    return isShared(Address.of(value.base)) || !hiddenIn(Region.of(value.base.blocks)).isEmpty();
  }

  private boolean mayOverlap(Address first, Address second) {
    if (first.base.equals(second.base)) {
      return !first.isApartFrom(second);
    }
    return first.base.blocks.meets(second.base.blocks)
        && !(first.base.unique && second.base.unique)
        && first.region().mayOverlap(second.region());
  }

  /** A strong update of the cell, and a weak one of all that it may be. */
  void store(Address address, CType type, Address value) {
    Address cell = cell(address, type.name());
    if (state.cells.containsKey(cell)) {
      write().cells.remove(cell);
    }
    forget(other -> mayOverlap(cell, other));
    if (tracking.isWorthKnowing(cell, type)) {
      write().cells.put(cell, value);
    } else if (state.subject.isCounted() && state.mayBeInside(value.base)) {
      write().hide(cell, value, state.hidden, state.flags);
    }
  }

  /**
   * Forgets what may be written through a pointer. That is its whole block, unless it is to a
   * member that is an array.
   */
  void clobber(Address pointer) {
    Address extent =
        pointer.last() instanceof Selector.Field field && field.type().endsWith("]")
            ? pointer
            : Address.of(pointer.base);
    forget(
        cell ->
            cell.base.equals(extent.base)
                ? !cell.isApartFrom(extent)
                : mayOverlap(Address.of(extent.base), cell));
  }

  /** Notes that anywhere in some blocks there may be pointers into the subject. */
  void scatter(Blocks blocks) {
    if (state.subject.isCounted()) {
      write().hidden.put(Region.of(blocks), Aliases.MANY);
      state.flags.add(Aliases.Flag.INTERIOR);
    }
  }

  /** Forgets cells that still exist. */
  void forget(Predicate<Address> which) {
    for (Address cell : matching(which)) {
      Address value = Objects.requireNonNull(write().cells.remove(cell));
      state.hide(cell, value, state.hidden, state.flags);
    }
  }

  /** Forgets cells that nothing can read again. */
  void drop(Predicate<Address> which) {
    matching(which).forEach(cell -> write().cells.remove(cell));
  }

  private List<Address> matching(Predicate<Address> which) {
    List<Address> found = new ArrayList<>(0);
    for (Address cell : state.cells.keySet()) {
      if (which.test(cell)) {
        found.add(cell);
      }
    }
    return found;
  }

  /** Notes that foreign code runs, and so learns of the subject if it can reach it. */
  void expose(List<Address> given) {
    Blocks escaped = tracking.pointers.escaped();
    if (state.subject.isCounted()
        && !state.flags.contains(Aliases.Flag.LEAKED)
        && (given.stream().anyMatch(value -> state.mayBeInside(value.base))
            || mayHoldSubject(Address.of(ValueNode.symbolic(escaped))))) {
      write().flags.add(Aliases.Flag.LEAKED);
    }
  }

  Address foreign() {
    expose(List.of());
    return unknown(tracking.pointers.escaped(), state.flags.contains(Aliases.Flag.LEAKED));
  }

  /**
   * Notes that a variable changes. If it is a counter that goes up, {@code v[i]} becomes some
   * element before {@code v[i]}, so that a loop over an array meets no element twice.
   *
   * @param direction the sign of its step, or 0 if that is not known
   */
  void change(Variable variable, int direction) {
    for (Address cell :
        direction == 0 ? List.<Address>of() : matching(each -> each.mentions(variable::equals))) {
      Address passed =
          new Address(
              cell.base,
              cell.path.stream()
                  .map(
                      step ->
                          step instanceof Selector.Element element
                                  && element.index().equals(variable.name())
                                  && element.side() != direction
                              ? new Selector.Element(
                                  element.type(), element.index(), element.variables(), -direction)
                              : step)
                  .toList());
      Address value = Objects.requireNonNull(write().cells.remove(cell));
      boolean behind =
          passed.path.stream()
              .allMatch(
                  step ->
                      !(step instanceof Selector.Element element)
                          || !element.variables().contains(variable)
                          || element.side() == -direction);
      if (!behind
          || !state.subject.isCounted()
          || !state.mayBeInside(value.base)
          || state.cells.putIfAbsent(passed, value) != null) {
        state.hide(cell, value, state.hidden, state.flags);
      }
    }
    if (direction == 0) {
      forget(cell -> cell.mentions(variable::equals));
    }
    rename(value -> value.mentions(variable::equals));
  }

  /** Notes that the names of some variables now mean other values, or other variables. */
  void unname(Predicate<Variable> which, boolean gone) {
    Predicate<Address> own =
        address -> address.base.name instanceof Variable variable && which.test(variable);
    if (gone) {
      drop(own);
      for (Region region : List.copyOf(state.hidden.keySet())) {
        List<Variable> holders =
            region.blocks().isSingle()
                ? tracking.pointers.owners(region.blocks(), Variable.class)
                : List.of();
        if (holders.size() == 1
            && which.test(holders.get(0))
            && holders.get(0).owner().filter(Routine::isRecursive).isEmpty()) {
          write().hidden.remove(region);
        }
      }
    }
    forget(cell -> own.test(cell) || cell.mentions(which));
    rename(value -> own.test(value) || value.mentions(which));
    if (state.inside.keySet().stream().anyMatch(node -> own.test(Address.of(node)))) {
      write().inside.keySet().removeIf(node -> own.test(Address.of(node)));
    }
  }

  /** Gives nodes of their own to the values whose spelling no longer holds. */
  void rename(Predicate<Address> stale) {
    Map<Address, Address> renamed = new HashMap<>();
    for (Address cell :
        matching(each -> stale.test(Objects.requireNonNull(state.cells.get(each))))) {
      write().cells.put(cell, renamed.computeIfAbsent(state.cells.get(cell), this::derived));
    }
    for (Aliases.Claim claim :
        state.claims.isEmpty() ? List.<Aliases.Claim>of() : List.copyOf(state.claims.keySet())) {
      if (stale.test(claim.value())) {
        Boolean holds = write().claims.remove(claim);
        Optional.ofNullable(renamed.get(claim.value()))
            .ifPresent(value -> state.claims.put(new Aliases.Claim(claim.part(), value), holds));
      }
    }
  }

  /** The state after the step, without what no variable leads to. */
  public Aliases finish() {
    if (changed) {
      Set<ValueNode> near = new HashSet<>();
      for (int depth = 1, size = -1; depth < DEPTH && size < near.size(); depth++) {
        size = near.size();
        near.addAll(
            state.cells.entrySet().stream()
                .filter(
                    cell -> cell.getKey().base.name != null || near.contains(cell.getKey().base))
                .map(cell -> cell.getValue().base)
                .toList());
      }
      forget(cell -> cell.base.name == null && !near.contains(cell.base));
      state.cells.values().forEach(value -> near.add(value.base));
      state.inside.keySet().removeIf(node -> node.name == null && !near.contains(node));
      state
          .claims
          .keySet()
          .removeIf(claim -> claim.value().base.name == null && !near.contains(claim.value().base));
      if (state.hidden.isEmpty()) {
        state.flags.remove(Aliases.Flag.INTERIOR);
      }
    }
    return state;
  }
}
