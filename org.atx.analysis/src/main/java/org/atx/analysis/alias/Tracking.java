package org.atx.analysis.alias;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.PointsTo;
import org.atx.analysis.pointer.Region;

/**
 * What all states of one transducer's runs share: which cells are worth knowing, and the named
 * nodes.
 */
public final class Tracking {
  final PointsTo pointers;
  final Typing typing;
  final Liveness liveness;
  final boolean tracksNumbers;
  final Set<String> untracked;
  private final Blocks relevant;
  private final Map<Object, ValueNode> named = new HashMap<>();
  private final Map<Region, Blocks> contents = new HashMap<>();

  /**
   * @param goals the blocks in which a subject may lie
   * @param untracked the names of the variables that emitted code assigns
   */
  public Tracking(
      PointsTo pointers,
      FlowGraph graph,
      Blocks goals,
      boolean tracksNumbers,
      Set<String> untracked) {
    this.pointers = pointers;
    this.typing = graph.typing().orElseThrow();
    this.liveness = new Liveness(graph);
    this.tracksNumbers = tracksNumbers;
    this.untracked = Set.copyOf(untracked);
    this.relevant = pointers.leadingTo(goals);
  }

  /** The address of a variable or a function. */
  Address addressOf(Object owner) {
    return Address.of(
        named.computeIfAbsent(owner, key -> new ValueNode(pointers.block(key), key, true)));
  }

  /** A value that is known by its name. It is unique if no other name can have that value. */
  Address constant(Object name, Blocks blocks, boolean unique) {
    return Address.of(
        named.computeIfAbsent(List.of(name, blocks), key -> new ValueNode(blocks, name, unique)));
  }

  Blocks targets(Region region) {
    return contents.computeIfAbsent(region, pointers::targets);
  }

  boolean isWorthKnowing(Address cell, CType type) {
    if (type.isRecord()
        || (cell.base.name instanceof Variable variable && untracked.contains(variable.name()))) {
      return false;
    }
    return tracksNumbers
        || (type.sort() != CType.Sort.NUMBER && targets(cell.region()).meets(relevant));
  }
}
