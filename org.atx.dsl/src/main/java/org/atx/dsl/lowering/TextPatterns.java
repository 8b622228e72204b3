package org.atx.dsl.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.domain.InputDomain;
import org.atx.core.term.Bindings;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.Wildcard;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.Environment.Closure;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.TableFiles;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/**
 * Lowers the built-in patterns of one transition: lookaround, {@code until}, {@code anycase} and
 * {@code table}.
 */
final class TextPatterns {
  /** Stands in a pattern for the key of a table that binds a value. No spec can write this name. */
  private static final String KEY = "<key>";

  /** A table that binds a value. Its transition is written out once for each entry. */
  record Table(Map<String, String> entries, String value, SourceRange range) {
    List<Bindings> rows() {
      return entries.entrySet().stream()
          .map(
              entry ->
                  new Bindings(
                      Map.<String, Term>of(
                          KEY, Value.of(entry.getKey()), value, Value.of(entry.getValue()))))
          .toList();
    }

    /** Refuses a pattern that has matches without one key. */
    void requireOnce(Word pattern) {
      if (!standsOnce(pattern)) {
        throw new Refusal(
            Code.MISPLACED,
            range,
            "a table that binds a value stands once in each match: not in a repeat, an alternative, 'not' or lookaround");
      }
    }

    private static boolean standsOnce(Word word) {
      return word.equals(Words.parameter(KEY))
          || ((word instanceof Word.Concat
                  || word instanceof Word.Capture
                  || word instanceof Word.Where)
              && Words.operands(word).stream().anyMatch(Table::standsOnce));
    }
  }

  private final Variables variables;
  private final ValueLowering values;
  private Optional<Table> table = Optional.empty();

  TextPatterns(Variables variables, ValueLowering values) {
    this.variables = variables;
    this.values = values;
  }

  Optional<Table> table() {
    return table;
  }

  /** {@code operand} lowers the pattern in the brackets. */
  Word lower(
      Predefined builtin,
      Call call,
      Environment environment,
      WordContext place,
      Function<Expression, Word> operand) {
    boolean ahead = builtin == Predefined.AHEAD || builtin == Predefined.NOT_AHEAD;
    if (!place.isPattern() || (!place.isText() && !ahead) || place.isC()) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(call),
          "'%s' stands only in patterns over text%s"
              .formatted(builtin.spelling(), ahead ? " or events" : ""));
    }
    Expression argument = call.getArguments().get(0).getValue();
    if (builtin == Predefined.TABLE) {
      return table(call, environment);
    } else if (builtin == Predefined.ANYCASE) {
      if (!(values.lower(argument, environment, place).term() instanceof Value.Text text)) {
        throw new Refusal(Code.TYPE_MISMATCH, Ranges.of(argument), "expected a constant string");
      }
      return Words.concat(
          text.value()
              .codePoints()
              .mapToObj(letter -> Words.charClass(CodePointSet.of(letter).inAnyCase()))
              .toList());
    }
    Variables.Snapshot outside = variables.snapshot();
    Word body = operand.apply(argument);
    variables.restore(outside);
    return builtin == Predefined.UNTIL
        ? until(body, Ranges.of(argument))
        : new Word.Lookaround(
            body, !ahead, builtin == Predefined.NOT_AHEAD || builtin == Predefined.NOT_BEHIND);
  }

  /** The words that end with one of a pattern, and do not do so any earlier. */
  private static Word until(Word stop, SourceRange range) {
    if (!Words.parameters(stop).isEmpty() || Patterns.mayBeEmpty(stop)) {
      throw new Refusal(
          Code.MISPLACED,
          range,
          "the pattern in 'until' has at least one letter, and no parameter");
    }
    InputDomain<Word> text = Domains.textInput();
    Word upToStop = Words.concat(Words.star(Word.ANY), stop);
    Word more = Words.union(Words.concat(Words.plus(Word.ANY), Words.optional(Word.END)), Word.END);
    try {
      return text.meet(upToStop, text.complement(Words.concat(upToStop, more)));
    } catch (IllegalArgumentException notRegular) {
      throw new Refusal(Code.MISPLACED, range, String.valueOf(notRegular.getMessage()));
    } catch (LimitExceededException e) {
      throw new Refusal(
          Code.LIMIT, range, "this pattern is too large for 'until': " + e.getMessage());
    }
  }

  private Word table(Call call, Environment environment) {
    if (!(call.getArguments().get(0).getValue() instanceof StringLiteral path)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(call.getArguments().get(0)),
          "expected the path of a file, in double quotes");
    }
    Map<String, String> entries = TableFiles.entries(path);
    Closure name =
        call.getArguments().size() == 1
            ? null
            : ValueLowering.resolve(call.getArguments().get(1).getValue(), environment);
    if (name == null || name.expression() instanceof Wildcard) {
      return Words.union(entries.keySet().stream().map(Words::text).toList());
    } else if (!(name.expression() instanceof Variable variable)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(name.expression()),
          "expected a $parameter, which takes the value");
    } else if (table.isPresent()
        || variables.isBound(ValueLowering.use(variable, name.environment()))) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(call),
          "a pattern has one table that binds a value, and that parameter is new");
    } else {
      Variables.Use use = ValueLowering.use(variable, name.environment());
      variables.bind(use, Kind.STRING, false);
      table = Optional.of(new Table(entries, variables.parameter(use).name(), Ranges.of(call)));
      return Words.parameter(KEY);
    }
  }
}
