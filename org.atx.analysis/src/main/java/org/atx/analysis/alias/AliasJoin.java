package org.atx.analysis.alias;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.Region;

/**
 * Joins two states with one subject, by walking their graphs side by side: each pair of nodes that
 * the same cell leads to becomes one node. What only one side knows is forgotten.
 */
final class AliasJoin {
  private final Aliases added;
  private final Aliases reached;
  private final Aliases joined;
  private final Map<ValueNode, List<Address>> cellsByBase = new LinkedHashMap<>();
  private final Map<List<Object>, ValueNode> pairs = new HashMap<>();
  private final Set<ValueNode> pairedInAdded = new HashSet<>();
  private final Set<ValueNode> pairedInReached = new HashSet<>();
  private final Set<Address> keptOfAdded = new HashSet<>();

  AliasJoin(Aliases added, Aliases reached) {
    this.added = added;
    this.reached = reached;
    this.joined = new Aliases(reached.subject);
    reached
        .cells
        .keySet()
        .forEach(
            cell -> cellsByBase.computeIfAbsent(cell.base, key -> new ArrayList<>()).add(cell));
  }

  /**
   * The join. It reuses the nodes of the reached state where it can, so equal maps mean that
   * nothing is lost.
   */
  Aliases result() {
    Set<ValueNode> named = new LinkedHashSet<>(cellsByBase.keySet());
    named.addAll(reached.inside.keySet());
    reached.claims.keySet().forEach(claim -> named.add(claim.value().base));
    Set<Address> keptOfReached = new HashSet<>();
    named.stream()
        .filter(node -> node.name != null)
        .forEach(node -> merge(node, node, node, keptOfReached));
    count(added, keptOfAdded);
    count(reached, keptOfReached);
    boolean same =
        joined.cells.equals(reached.cells)
            && joined.hidden.equals(reached.hidden)
            && joined.flags.equals(reached.flags)
            && joined.claims.equals(reached.claims)
            && joined.inside.equals(reached.inside);
    return same ? reached : joined;
  }

  private void count(Aliases side, Set<Address> kept) {
    Map<Region, Integer> counts = new HashMap<>(side.hidden);
    side.cells.forEach(
        (cell, value) -> {
          if (!kept.contains(cell)) {
            side.hide(cell, value, counts, joined.flags);
          }
        });
    counts.forEach((region, count) -> joined.hidden.merge(region, count, Math::max));
    joined.flags.addAll(side.flags);
  }

  private void merge(
      ValueNode first, ValueNode second, ValueNode both, Set<Address> keptOfReached) {
    relate(first, second, both);
    reached.claims.forEach(
        (claim, holds) -> {
          if (claim.value().base.equals(second)) {
            claim(
                claim.part(),
                holds,
                new Address(first, claim.value().path),
                new Address(both, claim.value().path));
          }
        });
    for (Address cell : cellsByBase.getOrDefault(second, List.of())) {
      Address own = new Address(first, cell.path);
      Address value = added.cells.get(own);
      if (value != null) {
        keptOfAdded.add(own);
        keptOfReached.add(cell);
        joined.cells.put(
            new Address(both, cell.path),
            pair(value, Objects.requireNonNull(reached.cells.get(cell)), keptOfReached));
      }
    }
  }

  private Address pair(Address first, Address second, Set<Address> keptOfReached) {
    if (first.equals(second) && first.base.name != null) {
      return second;
    }
    boolean alike = first.path.equals(second.path);
    List<Object> key = alike ? List.of(first.base, second.base) : List.of(first, second);
    ValueNode both = pairs.get(key);
    if (both == null) {
      boolean onceInAdded = pairedInAdded.add(first.base);
      boolean onceInReached = pairedInReached.add(second.base) && second.base.name == null;
      boolean unique =
          alike
              && onceInAdded
              && onceInReached
              && first.base.name == null
              && first.base.unique
              && second.base.unique;
      Blocks blocks = second.base.blocks.union(first.base.blocks);
      both =
          onceInReached
                  && (alike || second.path.isEmpty())
                  && unique == second.base.unique
                  && blocks.equals(second.base.blocks)
              ? second.base
              : new ValueNode(blocks, null, unique);
      pairs.put(key, both);
      if (alike) {
        merge(first.base, second.base, both, keptOfReached);
      } else {
        relate(first.base, second.base, both);
        Address value = Address.of(both);
        reached.claims.forEach(
            (claim, holds) -> {
              if (claim.value().equals(second)) {
                claim(claim.part(), holds, first, value);
              }
            });
      }
    }
    return new Address(both, alike ? second.path : List.of());
  }

  private void relate(ValueNode first, ValueNode second, ValueNode both) {
    if (added.isInside(first) && reached.isInside(second)) {
      joined.inside.put(both, true);
    } else if (!added.mayBeInside(first)
        && !reached.mayBeInside(second)
        && (joined.mayBeInside(both) || reached.inside.containsKey(second))) {
      joined.inside.put(both, false);
    }
  }

  private void claim(int part, boolean holds, Address inAdded, Address inJoined) {
    if (Objects.equals(added.claims.get(new Aliases.Claim(part, inAdded)), holds)) {
      joined.claims.put(new Aliases.Claim(part, inJoined), holds);
    }
  }
}
