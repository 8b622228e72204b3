package org.atx.core.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.PatternProduct;
import org.atx.core.internal.symbolic.Symbolic;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.word.Word;

/**
 * How far it is known which transition of a state fires. The transducer is deterministic, so one
 * that surely fires settles it.
 *
 * @param possible the moves that may still fire; if no pattern is open, the one that does, or none
 * @param patterns only the patterns that those moves depend on
 */
record Decision(State state, BitSet possible, PatternProduct patterns, boolean begun)
    implements Symbolic<Decision> {

  static Decision start(State state, Machine<Word> machine) {
    BitSet all = new BitSet();
    all.set(0, machine.table(state).moves().size());
    return new Decision(
        state,
        all,
        PatternProduct.of(machine.table(state).patterns().stream().map(Program::start).toList()),
        false);
  }

  boolean isMade() {
    return begun && patterns.open().isEmpty();
  }

  Decision next(Machine<Word> machine, Branch branch) {
    List<Machine.Move<Word>> moves = machine.table(state).moves();
    PatternProduct after = patterns.next(branch);
    BitSet open = new BitSet();
    after.open().keySet().forEach(open::set);
    BitSet stillPossible = new BitSet();
    BitSet relevant = new BitSet();
    for (int index : possible.stream().toArray()) {
      Machine.Move<Word> move = moves.get(index);
      boolean matched = after.matched().get(move.pattern());
      if (move.unless().intersects(after.matched()) || !(matched || open.get(move.pattern()))) {
        continue;
      }
      if (matched
          && !move.unless().intersects(open)
          && !move.silenced()
          && !move.arrivals().isEmpty()) {
        BitSet only = new BitSet();
        only.set(index);
        return new Decision(state, only, PatternProduct.of(List.of()), true);
      }
      stillPossible.set(index);
      relevant.set(move.pattern());
      relevant.or(move.unless());
    }
    return new Decision(state, stillPossible, after.among(relevant), true);
  }

  @Override
  public Decision map(UnaryOperator<Term> image) {
    return new Decision(state, possible, patterns.map(image), begun);
  }
}
