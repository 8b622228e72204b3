package org.atx.core.internal.table;

import java.util.List;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.Computation;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Builtin;
import org.atx.core.term.Converter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * The computed outputs of a table, each written as the tree of a {@link Computation}, root first.
 */
final class Computations {
  private final Measures measures;
  private final Numbering<Term> terms = new Numbering<>();
  private final TableWriter trees = new TableWriter();

  Computations(Measures measures) {
    this.measures = measures;
  }

  int numberOf(Term term) {
    int known = terms.size();
    int number = terms.of(term);
    if (number == known) {
      write(term);
    }
    return number;
  }

  void writeTo(TableWriter data) {
    data.add(terms.size()).add(trees.toArray());
  }

  @SuppressWarnings("EnumOrdinal") // A table is read by the same release that wrote it.
  private TableWriter node(Computation.Kind kind, int first, int second, List<Term> operands) {
    trees.add(kind.ordinal(), first, second, operands.size());
    operands.forEach(this::write);
    return trees;
  }

  private void write(Term term) {
    List<Term> operands = Terms.operands(term);
    if (term instanceof Term.Parameter parameter) {
      node(Computation.Kind.CAPTURE, measures.slotOf(parameter.name()), 0, operands);
    } else if (term instanceof Value.Text text) {
      node(Computation.Kind.TEXT, 0, 0, operands).addText(text.value());
    } else if (term instanceof Value.Int number) {
      node(
          Computation.Kind.INTEGER,
          (int) (number.value() >> Integer.SIZE),
          (int) number.value(),
          operands);
    } else if (term instanceof Term.Arithmetic arithmetic) {
      node(Computation.Kind.OPERATOR, arithmetic.operator().symbol().charAt(0), 0, operands);
    } else if (term instanceof Term.Concat) {
      node(
          Computation.Kind.JOIN,
          0,
          0,
          List.of(operands.get(0), Terms.concat(operands.subList(1, operands.size()))));
    } else if (term instanceof Term.Call call) {
      int width = call.function() instanceof Builtin.Hex hex ? hex.width() : 0;
      node(Computation.Kind.APPLY, Actions.instruction(call.function()), width, operands);
    } else if (term instanceof Term.Conversion conversion
        && conversion.function().applied() instanceof AppliedTable applied) {
      node(Computation.Kind.APPLY, TextTable.FORMULA, 0, operands).addList(applied.numbers);
    } else if (term instanceof Term.Conversion conversion
        && conversion.function().operation().compareTo(Converter.Operation.DECIMAL) < 0) {
      Converter function = conversion.function();
      node(
          Computation.Kind.valueOf(function.operation().name()),
          function.base(),
          function.width(),
          operands);
    } else {
      throw new LimitExceededException("a table computes only with strings and integers");
    }
  }
}
