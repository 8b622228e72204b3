package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.atx.core.term.Builtin;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.tooling.StringSyntax;
import org.atx.dsl.atx.BoolLiteral;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Computed;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Group;
import org.atx.dsl.atx.It;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.atx.Operation;
import org.atx.dsl.atx.Prefix;
import org.atx.dsl.atx.RawLiteral;
import org.atx.dsl.atx.Sequence;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.Environment.Closure;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers the expressions that stand for one value: in fields, conditions and built-in words. */
final class ValueLowering {
  private static final int WIDEST_HEX = 32;

  /** A term and its type. */
  record Typed(Term term, Kind kind) {
    static Typed of(Value value) {
      return new Typed(value, Kind.of(value.type()));
    }

    /** Where a time is wanted, a constant string or number is read as one. */
    Typed towards(Kind wanted, Expression place) {
      if (wanted != Kind.TIME || kind == Kind.BOOL || !(term instanceof Value constant)) {
        return this;
      }
      try {
        return of(Times.parse(constant.spelled()));
      } catch (IllegalArgumentException e) {
        throw new Refusal(Code.BAD_LITERAL, Ranges.of(place), String.valueOf(e.getMessage()));
      }
    }
  }

  private final Expansion expansion;
  private final Variables variables;

  ValueLowering(Expansion expansion, Variables variables) {
    this.expansion = expansion;
    this.variables = variables;
  }

  /** What an expression is once brackets are off, and declared parameters are replaced. */
  static Closure resolve(Expression expression, Environment environment) {
    Closure closure = new Closure(expression, environment);
    while (true) {
      Optional<Closure> next = Optional.empty();
      if (closure.expression() instanceof Group group) {
        next = Optional.of(new Closure(group.getOperand(), closure.environment()));
      } else if (closure.expression() instanceof Variable variable) {
        next = closure.environment().argument(variable.getName());
      }
      if (next.isEmpty()) {
        return closure;
      }
      closure = next.get();
    }
  }

  /** The arguments of a call from one on, each {@linkplain #resolve resolved}. */
  static List<Expression> arguments(Call call, int first, Environment environment) {
    return call.getArguments().stream()
        .skip(first)
        .map(argument -> resolve(argument.getValue(), environment).expression())
        .toList();
  }

  static Variables.Use use(Variable variable, Environment environment) {
    return new Variables.Use(variable.getName(), environment, Ranges.of(variable));
  }

  Typed lower(Expression expression, Environment environment, WordContext place) {
    Closure closure = resolve(expression, environment);
    return expansion.nested(
        expression, () -> lowerResolved(closure.expression(), closure.environment(), place));
  }

  private Typed lowerResolved(Expression expression, Environment environment, WordContext place) {
    if (expression instanceof Variable variable) {
      return read(use(variable, environment));
    } else if (expression instanceof NumberLiteral number) {
      return number(number, place);
    } else if (expression instanceof BoolLiteral bool) {
      return Typed.of(Value.of(bool.isValue()));
    } else if (expression instanceof It) {
      return new Typed(Term.IT, place.consumed().orElseThrow(() -> noIt(expression, place)));
    } else if (expression instanceof StringLiteral string) {
      return string(string, environment, place);
    } else if (expression instanceof Sequence sequence) {
      List<Term> parts =
          sequence.getOperands().stream()
              .map(part -> lower(part, environment, place).term())
              .toList();
      return new Typed(Terms.concat(parts), Kind.STRING);
    } else if (expression instanceof Call call
        && call.getTarget() instanceof WordDeclaration word) {
      return expansion.call(call, environment, inner -> lower(word.getBody(), inner, place));
    } else if (expression instanceof Computed computed) {
      return new Conversions(expansion, this, environment, place).arithmetic(computed.getOperand());
    } else if (expression instanceof Operation || expression instanceof Prefix) {
      return new Conversions(expansion, this, environment, place).arithmetic(expression);
    } else if (expression instanceof Call call && isConversion(call)) {
      return new Conversions(expansion, this, environment, place).call(call);
    } else if (expression instanceof Call call && isFunction(call)) {
      Term argument = lower(call.getArguments().get(0).getValue(), environment, place).term();
      Term result = Terms.call(function(call, environment, place), argument);
      expansion.spend(result instanceof Value value ? value.spelled().length() : 0, call);
      return new Typed(result, Kind.STRING);
    }
    throw new Refusal(
        Code.TYPE_MISMATCH,
        Ranges.of(expression),
        "expected one value here: a string, a number, true, false or a $parameter"
            + (expression instanceof RawLiteral
                ? "; a predicate is a string, such as \"${x} > 0\""
                : ""));
  }

  private Typed number(NumberLiteral number, WordContext place) {
    Optional<Declaration> word = Symbols.wordInPlaceOfUnit(number);
    String digits =
        word.isEmpty() ? number.getDigits() : number.getDigits().replaceAll("[a-z]", "");
    Value value = Literals.number(digits, number.isNegative(), Ranges.of(number));
    if (word.isEmpty()) {
      return Typed.of(value);
    }
    expansion.requireSound(word.get());
    Typed after = lower(((WordDeclaration) word.get()).getBody(), Environment.ofWord(), place);
    return new Typed(Terms.concat(List.of(value, after.term())), Kind.STRING);
  }

  private static boolean isConversion(Call call) {
    return Predefined.of(call.getTarget()).filter(Predefined::isConversion).isPresent();
  }

  /** Whether a call is of a built-in word that maps a value to another. */
  static boolean isFunction(Call call) {
    return isConversion(call)
        || Predefined.of(call.getTarget())
            .filter(List.of(Predefined.UPPER, Predefined.LOWER, Predefined.HEX)::contains)
            .isPresent();
  }

  private Builtin function(Call call, Environment environment, WordContext place) {
    Predefined function = Predefined.of(call.getTarget()).orElseThrow();
    if (function != Predefined.HEX) {
      return function == Predefined.UPPER ? Builtin.UPPER : Builtin.LOWER;
    }
    if (call.getArguments().size() == 1) {
      return new Builtin.Hex(1);
    }
    Expression width = call.getArguments().get(1).getValue();
    if (lower(width, environment, place).term() instanceof Value.Int digits
        && digits.value() >= 0
        && digits.value() <= WIDEST_HEX) {
      return new Builtin.Hex((int) digits.value());
    }
    throw new Refusal(
        Code.TYPE_MISMATCH,
        Ranges.of(width),
        "the width is a whole number from 0 to " + WIDEST_HEX);
  }

  private Typed string(StringLiteral string, Environment environment, WordContext place) {
    SourceRange range = Ranges.of(string);
    List<Term> parts = new ArrayList<>();
    for (StringSyntax.Piece piece : Literals.template(range)) {
      if (piece instanceof StringSyntax.Text text) {
        expansion.spend(text.letters().length(), string);
        parts.add(Value.of(text.letters()));
      } else if (piece instanceof StringSyntax.Hole hole) {
        Optional<Closure> argument = environment.argument(hole.name());
        Typed value =
            argument.isPresent()
                ? lower(argument.get().expression(), argument.get().environment(), place)
                : read(
                    new Variables.Use(
                        hole.name(), environment, range.part(hole.start(), hole.end())));
        parts.add(value.term());
      }
    }
    return new Typed(Terms.concat(parts), Kind.STRING);
  }

  private Typed read(Variables.Use use) {
    return new Typed(variables.parameter(use), variables.read(use));
  }

  private static Refusal noIt(Expression it, WordContext place) {
    return new Refusal(
        Code.MISPLACED,
        Ranges.of(it),
        place.isPattern()
            ? "'it' stands only in outputs; in a pattern, name a part with 'as $x'"
            : "'it' has no value here: it stands only after the 'emit' of 'on', 'take' and 'else'");
  }
}
