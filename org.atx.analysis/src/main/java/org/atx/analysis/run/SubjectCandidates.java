package org.atx.analysis.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.analysis.alias.Address;
import org.atx.analysis.alias.Aliases;
import org.atx.analysis.alias.Choices;
import org.atx.analysis.alias.Evaluator;
import org.atx.analysis.alias.Memory;
import org.atx.analysis.alias.Subject;
import org.atx.analysis.alias.Tracking;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.CLibrary;
import org.atx.analysis.pointer.PointsTo;
import org.atx.analysis.transducer.Mention;
import org.atx.analysis.transducer.ObjectRuns;
import org.atx.analysis.transducer.Slice;
import org.atx.core.c.Expr;

/**
 * The subjects that are worth a run: those that a letter may start one for. A constant key is
 * chosen before the first edge, and a new object when it is made. Any other is chosen at its first
 * letter.
 */
final class SubjectCandidates {
  final Tracking tracking;
  final Map<Address, CType> constants = new LinkedHashMap<>();
  final Set<Edge> births = new HashSet<>();
  private final ObjectRuns<?> runs;
  private final Typing typing;
  private Blocks born = Blocks.NONE;
  private Blocks metLater = Blocks.NONE;
  private Blocks goals = Blocks.NONE;
  private boolean hasOthers;

  <W> SubjectCandidates(
      ObjectRuns<W> runs, FlowGraph graph, PointsTo pointers, Set<String> untracked) {
    this.runs = runs;
    this.typing = graph.typing().orElseThrow();
    Slice<W> any = runs.slices().get(0);
    List<Mention> starters = new ArrayList<>();
    for (Edge edge : runs.edges()) {
      List<Mention> mentions = runs.mentions(edge);
      IntStream.range(0, mentions.size())
          .filter(i -> pointers.isLive(edge) && !runs.stays(any, Slice.UNSTARTED, edge, 1 << i))
          .forEach(i -> starters.add(mentions.get(i)));
    }
    boolean numbers = false;
    for (Mention starter : starters) {
      for (int part = 0; part < starter.places().size(); part++) {
        Blocks targets = pointers.targets(starter.part(part), starter.edge().scope());
        goals = goals.union(targets);
        metLater =
            starter.isResult() && creates(starter.edge()) ? metLater : metLater.union(targets);
        numbers |=
            !starter.isName(part)
                && Subject.Sort.of(typing.of(starter.part(part))) != Subject.Sort.POINTER;
      }
    }
    tracking = new Tracking(pointers, graph, goals, numbers, untracked);
    hasOthers = runs.transducer().keying().names().size() > 1 || starters.isEmpty();
    if (runs.transducer().keying().names().size() == 1) {
      starters.forEach(this::addConstant);
      for (Edge edge : graph.edges()) {
        if (!edge.isSilent()
            && edge.operation().assigns()
            && creates(edge)
            && pointers.block(edge).meets(goals)) {
          births.add(edge);
          born = born.union(pointers.block(edge));
        }
      }
    }
  }

  private void addConstant(Mention starter) {
    Evaluator evaluator =
        new Evaluator(new Memory(tracking, Aliases.NONE, new Choices()), starter.edge().scope());
    Expr key = starter.part(0);
    Optional<Address> constant =
        starter.isName(0)
            ? Optional.of(evaluator.name(key.toString()))
            : evaluator.constantKey(key);
    constant.ifPresent(
        value -> constants.put(value, starter.isName(0) ? CType.UNKNOWN : typing.of(key)));
    hasOthers |= constant.isEmpty();
  }

  /**
   * Whether a call gives a new object: by what is known of its function, or because a pattern has
   * its result as the key.
   */
  boolean creates(Edge edge) {
    return edge.link() instanceof Link.External
        && (CLibrary.of(edge).creates()
            || (CLibrary.of(edge) == CLibrary.OTHER
                && runs.mentions(edge).stream()
                    .anyMatch(mention -> mention.isResult() && mention.named())));
  }

  /** Whether some subject is no constant. */
  boolean hasOthers() {
    return hasOthers;
  }

  /** The blocks in which a subject may lie. */
  Blocks goals() {
    return goals;
  }

  /** The blocks of the objects that have runs from their birth. */
  Blocks born() {
    return born;
  }

  /** Whether the run of a new object may start at a later edge than the one that made it. */
  boolean mayStartLater(Subject subject) {
    return subject.sort() == Subject.Sort.NUMBER || subject.blocks().meets(metLater);
  }
}
