package org.atx.analysis.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.transducer.KeyUse;
import org.atx.analysis.transducer.Mention;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.COperation.Kind;

/**
 * Makes a witness bear out what its run has guessed: that an expression is its subject, or is not.
 * Ghost variables hold the subject. A proof leaves that to the alias analysis.
 */
final class KeyConditions {
  private record Seen(List<Operand> key, boolean whole) {}

  private final Execution execution;

  /** What a straight execution has taken not to be the subject, before it had one. */
  private final List<Seen> passedOver = new ArrayList<>();

  KeyConditions(Execution execution) {
    this.execution = execution;
  }

  /** Reads the arguments of an edge, and gives what is to do once its result is stored. */
  Runnable before(SymbolicState state, ProgramStep step, Edge edge) {
    if (!execution.isForWitness() || step.keys().isEmpty()) {
      return () -> {};
    }
    SymbolicState before = state.copy();
    return () -> step.keys().forEach(use -> check(state, before, use, edge));
  }

  private List<Operand> key(Mention mention, SymbolicState before, SymbolicState after) {
    ProgramModel model = execution.model;
    return IntStream.range(0, mention.places().size())
        .mapToObj(
            part ->
                mention.isName(part)
                    ? new Operand(
                        model.anyPointer, model.addresses().of(mention.part(part).symbol()))
                    : execution
                        .values(
                            (mention.isResult(part) ? after : before).copy(),
                            mention.edge().scope())
                        .value(mention.part(part)))
        .toList();
  }

  private void check(SymbolicState state, SymbolicState before, KeyUse use, Edge edge) {
    IntTerms terms = execution.model.terms();
    Mention mention = use.mention();
    List<Operand> key = key(mention, before, state);
    boolean accesses = edge.operation().kind() == Kind.ACCESS;
    // The function may have changed what the arguments of the edge back were made of.
    execution.require(
        state,
        terms.of(
            !(edge.link() instanceof Link.Back)
                || mention.places().stream().allMatch(CAlphabet::isResult)));
    if (!use.hit() && !use.started()) {
      if (state.condition().isTrue()) {
        passedOver.add(new Seen(key, accesses));
      }
    } else if (!use.hit()) {
      execution.require(state, terms.not(isSubject(state, key, accesses || isBytes(key))));
    } else if (use.started() && !mention.isResult()) {
      execution.require(state, isSubject(state, key, accesses));
    } else {
      if (use.started()) {
        execution.require(
            state,
            terms.or(
                isSubject(state, key, false),
                isSubject(state, key(mention, before, before), false)));
      }
      for (int part = 0; part < key.size(); part++) {
        Operand own = key.get(part);
        state.set(subject(part), own.term());
        execution.require(
            state,
            own.type() instanceof DataType.Pointer && !mention.isResult()
                ? terms.truth(own.term())
                : terms.of(!(own.type() instanceof DataType.Opaque)));
      }
      if (!use.started() && state.condition().isTrue()) {
        passedOver.forEach(
            seen -> execution.require(state, terms.not(isSubject(state, seen.key, seen.whole))));
      }
    }
  }

  /** A pointer to bytes may mean the whole object that it points into. */
  private static boolean isBytes(List<Operand> key) {
    return key.get(0).type() instanceof DataType.Pointer pointer
        && pointer.target().get().size() == 1;
  }

  private Variable subject(int part) {
    return execution.model.ghost("__atx_key" + part, execution.model.anyPointer);
  }

  private IntTerm isSubject(SymbolicState state, List<Operand> key, boolean anyPart) {
    ProgramModel model = execution.model;
    return model
        .terms()
        .and(
            IntStream.range(0, key.size())
                .mapToObj(
                    part ->
                        anyPart && key.size() == 1
                            ? model
                                .addresses()
                                .shareBlock(key.get(part).term(), state.get(subject(part)))
                            : model.terms().equal(key.get(part).term(), state.get(subject(part))))
                .toList());
  }
}
