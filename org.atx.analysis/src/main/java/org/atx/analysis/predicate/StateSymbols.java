package org.atx.analysis.predicate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.atx.analysis.execution.Addresses;
import org.atx.analysis.execution.Meaning;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;

/** The symbols that stand for a part of the state at a cut: registers, and cells of memory. */
final class StateSymbols {
  /** Only so many cells of one formula are compared with each other. */
  private static final int MOST_CELLS = 16;

  private StateSymbols() {}

  /** Whether a term has a value in each state, as one without inputs and unknown values does. */
  static boolean determine(IntTerm term) {
    return term.subterms().stream()
        .filter(part -> part.op() == IntTerm.Op.SYMBOL || part.op() == IntTerm.Op.FLAG)
        .allMatch(
            symbol ->
                symbol.name() instanceof Meaning.Register
                    || (symbol.name() instanceof Meaning.Cell && determine(symbol.operand(0))));
  }

  /** Those that some terms have. */
  static List<IntTerm> in(List<IntTerm> terms) {
    return IntTerm.subterms(terms).stream()
        .filter(part -> part.op() == IntTerm.Op.SYMBOL && determine(part))
        .toList();
  }

  /**
   * Says of the cells in some terms that they are equal if their addresses are, as {@code *p} and
   * {@code x} are if {@code p == &x}. This is Ackermann's reduction.
   */
  static IntTerm congruence(IntTerms terms, List<IntTerm> used) {
    List<IntTerm> cells =
        in(used).stream().filter(symbol -> symbol.name() instanceof Meaning.Cell).toList();
    List<IntTerm> indirect =
        cells.stream().filter(cell -> !cell.operand(0).isConstant()).limit(MOST_CELLS).toList();
    Set<IntTerm> others = new LinkedHashSet<>(cells.stream().limit(MOST_CELLS).toList());
    List<IntTerm> laws = new ArrayList<>();
    for (IntTerm cell : indirect) {
      others.remove(cell);
      for (IntTerm other : others) {
        if (other.name().equals(cell.name())) {
          // What lies behind a null pointer has no one value.
          IntTerm same =
              terms.and(
                  terms.equal(cell.operand(0), other.operand(0)),
                  terms.atMost(terms.of(Addresses.STRIDE), other.operand(0)));
          laws.add(terms.or(terms.not(same), terms.equal(cell, other)));
        }
      }
    }
    return terms.and(laws);
  }
}
