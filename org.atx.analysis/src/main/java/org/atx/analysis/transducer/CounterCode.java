package org.atx.analysis.transducer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.graph.ProgramException;
import org.atx.core.LimitExceededException;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.atx.core.c.Yarn;
import org.atx.core.term.EventType;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * What a move does with <i>counters</i>: the parameters of states that get computed numbers. They
 * cannot be tabulated, so they are variables, as those of emitted code are. {@code on put() where
 * $n > 0 -> held($n - 1)} assumes {@code __atx_n > 0} before its output, and assigns {@code __atx_n
 * - 1} after it.
 */
public record CounterCode(Word before, Word after) {
  /** That of a move without counters. */
  public static final CounterCode NONE = new CounterCode(Word.EMPTY, Word.EMPTY);

  /** The names of the counters of a transducer. */
  public static Set<String> counters(Transducer<?> transducer) {
    Set<String> counters = new TreeSet<>();
    for (int size = -1; size < counters.size(); ) {
      size = counters.size();
      for (Transition<?> transition : transducer.transitions()) {
        for (int i = 0; i < transition.arguments().size(); i++) {
          EventType.Field parameter = transition.target().parameters().get(i);
          Term argument = transition.arguments().get(i);
          Set<String> used = Terms.parameters(argument);
          if (parameter.type() == Type.INT
              && (argument instanceof Term.Parameter own
                  ? counters.contains(own.name())
                  : transition.source().parameters().stream()
                      .anyMatch(old -> old.type() == Type.INT && used.contains(old.name())))) {
            counters.add(parameter.name());
          }
        }
      }
    }
    return counters;
  }

  /**
   * For the commands that cannot compute with counters.
   *
   * @throws ProgramException if a transducer has one
   */
  public static void refuse(Transducer<?> transducer, String command) {
    for (String counter : counters(transducer)) {
      throw new ProgramException(
          "%s computes its parameter $%s, which analyze can follow and %s cannot; emit a counter in C instead"
              .formatted(transducer.name(), counter, command));
    }
  }

  /** The variables that stand for the counters of a transducer. */
  public static Set<String> variables(Transducer<?> transducer) {
    return counters(transducer).stream()
        .flatMap(counter -> Stream.of(variable(counter), next(counter)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static String variable(String counter) {
    return "__atx_" + counter;
  }

  /** Holds a new value until all have been computed from the old ones. */
  private static String next(String counter) {
    return "__atx_next_" + counter;
  }

  /** The code that gives counters some values, all at once. */
  static Word assigning(Map<String, Term> values) {
    Map<String, String> changed = new TreeMap<>();
    values.forEach((counter, value) -> changed.put(counter, code(value).toString()));
    changed.entrySet().removeIf(own -> own.getValue().equals(variable(own.getKey())));
    List<String> statements = new ArrayList<>();
    changed.forEach((counter, value) -> statements.add(next(counter) + " = " + value + ";"));
    changed
        .keySet()
        .forEach(counter -> statements.add(variable(counter) + " = " + next(counter) + ";"));
    return Words.literal(
        statements.stream().map(own -> Yarn.STATEMENT.with(Value.of(own))).toList());
  }

  static Word assuming(Term condition) {
    return Words.letter(Yarn.ASSUME.with(Value.of(code(condition).toString())));
  }

  /**
   * A term over counters, as C.
   *
   * @throws LimitExceededException if it is more than arithmetic on whole numbers
   */
  static Expr code(Term term) {
    List<Expr> operands = Terms.operands(term).stream().map(CounterCode::code).toList();
    if (term instanceof Term.Parameter counter) {
      return Expr.atom(variable(counter.name()));
    } else if (term instanceof Value value && value.spelled().matches("-?\\d+")) {
      return Expr.parse(value.spelled());
    } else if (term instanceof Term.Arithmetic arithmetic) {
      return Expr.binary(operands.get(0), arithmetic.operator().symbol(), operands.get(1));
    } else if (term instanceof Term.Compare comparison) {
      return Expr.binary(operands.get(0), comparison.relation().symbol(), operands.get(1));
    } else if (term instanceof Term.Not) {
      return Expr.of(Form.PREFIX, "!", operands.get(0));
    } else if (term instanceof Term.All || term instanceof Term.Some) {
      return operands.stream()
          .reduce((left, right) -> Expr.binary(left, term instanceof Term.All ? "&&" : "||", right))
          .orElseThrow();
    } else if (term instanceof Term.Conversion own
        && own.argument() instanceof Term.Arithmetic
        && term.equals(Terms.evaluated(own.argument(), Type.INT))) {
      return operands.get(0);
    }
    throw new LimitExceededException("it cannot follow a counter through " + Syntax.print(term));
  }

  /** This, for a move that comes right after one of the start. */
  CounterCode after(CounterCode start) {
    return start.equals(NONE) ? this : new CounterCode(Words.concat(start.before, before), after);
  }

  /** All the code of a move that emits some. */
  public Word around(Word yarn) {
    return equals(NONE) ? yarn : Words.concat(before, yarn, after);
  }
}
