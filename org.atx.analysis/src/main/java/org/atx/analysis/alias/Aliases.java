package org.atx.analysis.alias;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.pointer.CLibrary;
import org.atx.analysis.pointer.Region;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the heap, as seen from the subject of one run. It has the must-alias sets of
 * typestate verification (Fink and others), as a graph of equal values, and the reference counts of
 * Hackett and Rugina's tracked locations.
 *
 * <p>After {@code p = malloc(8); s->next = p; p = 0;} with that block as the subject, one cell
 * leads from the node in {@code s} to the subject. When {@code s} changes, that cell is forgotten,
 * and is counted as one hidden reference in a member {@code next}. A later {@code q = t->next}
 * either is that one reference, and so leaves none hidden, or is not the subject. That is how the
 * nodes of a list are each freed once.
 *
 * <p>If the subject is counted, each cell that points into its block is known with a value that
 * may, or is hidden, or has escaped after the subject has leaked. Otherwise a cell that is not
 * known may hold whatever the points-to analysis allows. Only {@link Memory} changes an instance,
 * before any state holds it.
 */
public final class Aliases {
  /** Nothing is known, and no subject is chosen. */
  public static final Aliases NONE = new Aliases(Subject.OPEN);

  /** The count that stands for any number of references. */
  static final int MANY = 2;

  /** The streams that a process starts with have the descriptors up to this one. */
  private static final long LAST_STANDARD_DESCRIPTOR = 2;

  /** That a value is a part of the key. */
  record Claim(int part, Address value) {}

  Subject subject;
  final Map<Address, Address> cells = new LinkedHashMap<>();

  /** Whether a node points into the subject's block, where that is known. */
  final Map<ValueNode, Boolean> inside = new HashMap<>();

  final Map<Claim, Boolean> claims = new HashMap<>();
  final Map<Region, Integer> hidden = new HashMap<>();
  final Set<Flag> flags = EnumSet.noneOf(Flag.class);
  private @Nullable Object footprint;
  private @Nullable Aliases joinedWith;
  private @Nullable Aliases joined;

  /** What may have happened to the subject. */
  enum Flag {
    /** Code outside the program may know it. */
    LEAKED,
    /** A hidden reference may point to another part of its block. */
    INTERIOR,
    FREED
  }

  Aliases(Subject subject) {
    this.subject = subject;
  }

  Aliases copy() {
    Aliases copy = new Aliases(subject);
    copy.cells.putAll(cells);
    copy.inside.putAll(inside);
    copy.claims.putAll(claims);
    copy.hidden.putAll(hidden);
    copy.flags.addAll(flags);
    return copy;
  }

  public Subject subject() {
    return subject;
  }

  public boolean isFreed() {
    return flags.contains(Flag.FREED);
  }

  /** Whether no expression can ever again be the subject. */
  public boolean isLost() {
    return subject.isCounted()
        && hidden.isEmpty()
        && !flags.contains(Flag.LEAKED)
        && cells.values().stream().noneMatch(value -> mayBeInside(value.base));
  }

  /** Whether a value is a constant that no new descriptor can be. */
  private boolean isStandard(ValueNode node) {
    return node.name instanceof Long number
        && number <= LAST_STANDARD_DESCRIPTOR
        && subject.origin() instanceof Edge birth
        && CLibrary.of(birth) == CLibrary.OPENS;
  }

  boolean mayBeInside(ValueNode node) {
    if (isStandard(node)) {
      return false;
    }
    Boolean known = inside.get(node);
    return known != null
        ? known
        : (subject.sort() != Subject.Sort.POINTER && !subject.isCounted())
            || node.blocks.meets(subject.blocks());
  }

  boolean isInside(ValueNode node) {
    return inside.getOrDefault(node, false);
  }

  /** Counts a cell that is not, or no longer, known. */
  void hide(Address cell, Address value, Map<Region, Integer> counts, Set<Flag> raised) {
    if (subject.isCounted() && mayBeInside(value.base)) {
      Selector last = cell.last();
      counts.merge(
          cell.region(),
          last != null && last.type().equals(CType.POINTER.name()) ? 1 : MANY,
          (some, more) -> MANY);
      if (!claims.getOrDefault(new Claim(0, value), false)) {
        raised.add(Flag.INTERIOR);
      }
    }
  }

  /**
   * Where the subject is held, and which variables are known not to. States that differ in this
   * stay apart.
   */
  public Object footprint() {
    if (footprint == null) {
      Set<Object> places = new HashSet<>(hidden.keySet());
      cells.forEach(
          (cell, value) -> {
            Object holder = Objects.requireNonNullElse(cell.base.name, "");
            if (isInside(value.base)
                || (!subject.born() && claims.containsKey(new Claim(0, value)))) {
              places.add(
                  List.of(holder, cell.region().member(), cell.isPassed(), isInside(value.base)));
            }
          });
      footprint = List.of(places.hashCode(), places);
    }
    return footprint;
  }

  /** A state that stands for this and one more; this itself, if it does already. */
  public Aliases widenedBy(Aliases added) {
    // The algorithm asks whether a state is covered, then for the join, and then again.
    if (joined == null || !added.equals(joinedWith)) {
      joined = equals(added) ? this : new AliasJoin(added, this).result();
      joinedWith = added;
    }
    return joined;
  }
}
