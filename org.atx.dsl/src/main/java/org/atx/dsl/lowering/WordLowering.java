package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.tooling.StringSyntax;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.atx.Any;
import org.atx.dsl.atx.BoolLiteral;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Capture;
import org.atx.dsl.atx.CharacterClass;
import org.atx.dsl.atx.Choice;
import org.atx.dsl.atx.Complement;
import org.atx.dsl.atx.Computed;
import org.atx.dsl.atx.End;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Intersection;
import org.atx.dsl.atx.It;
import org.atx.dsl.atx.None;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.atx.RawLiteral;
import org.atx.dsl.atx.Repetition;
import org.atx.dsl.atx.Sequence;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.Where;
import org.atx.dsl.atx.Wildcard;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.Environment.Closure;
import org.atx.dsl.lowering.ValueLowering.Typed;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/**
 * Lowers the words of one transition, over text, events or C. The pattern comes first, so that the
 * outputs see what it binds.
 */
final class WordLowering {
  /** A word, and whether each of its concrete words is a single letter. */
  private record Part(Word word, boolean oneLetter) {}

  private final Expansion expansion;
  private final Variables variables;
  private final ValueLowering values;
  private final Events events;
  private final CLowering code;
  private final TextPatterns textPatterns;
  private boolean skipsConditions;

  WordLowering(Expansion expansion) {
    this(expansion, Map.of());
  }

  WordLowering(Expansion expansion, Map<String, Kind> keys) {
    this.expansion = expansion;
    variables = new Variables(keys);
    values = new ValueLowering(expansion, variables);
    events = new Events(variables, values);
    code = new CLowering(expansion, variables, values);
    textPatterns = new TextPatterns(variables, values);
  }

  /** A whole pattern or output. */
  Word word(Expression expression, Environment environment, WordContext place) {
    expansion.startWord();
    return lower(expression, environment, place).word;
  }

  /** The table of the pattern, if it has one that binds a value. */
  Optional<TextPatterns.Table> table() {
    return textPatterns.table();
  }

  Variables variables() {
    return variables;
  }

  /** From now on it only finds out what patterns bind, and takes each condition as true. */
  void skipConditions() {
    skipsConditions = true;
  }

  /** Lowers values with the variables of this transition. */
  ValueLowering values() {
    return values;
  }

  private Part lower(Expression expression, Environment environment, WordContext place) {
    Closure closure = ValueLowering.resolve(expression, environment);
    Expression resolved = closure.expression();
    if (expression instanceof Variable && isSpelled(resolved)) {
      return inserted(resolved, closure.environment(), place);
    }
    return expansion.nested(expression, () -> operator(resolved, closure.environment(), place));
  }

  private Part operator(Expression expression, Environment environment, WordContext place) {
    if (!place.binds()
        && (expression instanceof Where
            || expression instanceof Complement
            || expression instanceof Intersection)) {
      return outputFilter(expression, environment, place);
    } else if (expression instanceof Sequence sequence) {
      List<Part> parts = new ArrayList<>();
      for (Expression part : sequence.getOperands()) {
        parts.add(lower(part, environment, place.inner()));
      }
      return concat(parts);
    } else if (expression instanceof Choice choice) {
      return choice(choice, environment, place);
    } else if (expression instanceof Repetition repetition) {
      return repetition(repetition, environment, place);
    } else if (expression instanceof Capture capture) {
      return capture(capture, environment, place);
    } else if (expression instanceof Where where) {
      return where(where, environment, place);
    } else if (expression instanceof Complement complement) {
      Variables.Snapshot before = variables.snapshot();
      Part operand = booleanOperand("not", complement.getOperand(), environment, place);
      variables.restore(before);
      return new Part(Words.not(operand.word), operand.oneLetter);
    } else if (expression instanceof Intersection intersection) {
      List<Part> operands = new ArrayList<>();
      for (Expression operand : intersection.getOperands()) {
        operands.add(booleanOperand("and", operand, environment, place));
      }
      return new Part(Words.and(words(operands)), operands.stream().allMatch(Part::oneLetter));
    } else if (expression instanceof Call call) {
      return call(call, environment, place);
    }
    return atom(expression, environment, place);
  }

  /** In an output, core takes each parameter under such an operator as local to its letter. */
  private Part outputFilter(Expression filter, Environment environment, WordContext place) {
    Variables.Snapshot outside = variables.snapshot();
    if (place.isC()) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(filter),
          "in C, 'not', 'and' and 'where' stand only in patterns");
    }
    Part letter = operator(filter, environment, place.binding());
    variables.restore(outside);
    for (String name : Words.parameters(letter.word)) {
      Term.Parameter parameter = Terms.parameter(name);
      if (parameter.equals(Term.IT) || outside.bound().containsKey(parameter)) {
        throw new Refusal(
            Code.MISPLACED,
            Ranges.of(filter),
            "in an output, 'not', 'and' and 'where' cannot depend on %s; a condition on the input belongs to the pattern"
                .formatted(Syntax.print(parameter)));
      }
    }
    return letter;
  }

  private Part atom(Expression expression, Environment environment, WordContext place) {
    if (expression instanceof StringLiteral string) {
      return string(string, environment, place);
    }
    SourceRange range = Ranges.of(expression);
    if (expression instanceof RawLiteral raw && place.isC()) {
      return new Part(code.lower(raw, environment, place), true);
    } else if (expression instanceof CharacterClass) {
      requireText(range, place, "a class");
      return new Part(Words.charClass(Literals.characterClass(range)), true);
    } else if (expression instanceof Variable variable) {
      return variable(ValueLowering.use(variable, environment), place);
    } else if (expression instanceof It || expression instanceof Computed) {
      return inserted(expression, environment, place);
    } else if (expression instanceof Any) {
      return new Part(Word.ANY, true);
    } else if (expression instanceof None) {
      return new Part(Word.NONE, true);
    } else if (expression instanceof End) {
      if (!place.isPattern()) {
        throw new Refusal(Code.MISPLACED, range, "'end' stands only in patterns");
      }
      return new Part(Word.END, true);
    }
    String problem = "this is not a word";
    if (expression instanceof Wildcard) {
      problem = "_ stands only for a field of an event; any one letter is 'any'";
    } else if (expression instanceof RawLiteral) {
      problem =
          "backticks hold C, or a regular expression after 'matches'; text stands in double quotes";
    } else if (isSpelled(expression)) {
      problem = "this is a value, not a word; as text, it is \"" + range.text() + "\"";
    }
    throw new Refusal(Code.TYPE_MISMATCH, range, problem);
  }

  private Part choice(Choice choice, Environment environment, WordContext place) {
    Variables.Snapshot before = variables.snapshot();
    List<Variables.Snapshot> after = new ArrayList<>();
    List<Part> alternatives = new ArrayList<>();
    for (Expression alternative : choice.getOperands()) {
      variables.restore(before);
      alternatives.add(lower(alternative, environment, place));
      after.add(variables.snapshot());
    }
    variables.join(after, Ranges.of(choice));
    return new Part(
        Words.union(words(alternatives)), alternatives.stream().allMatch(Part::oneLetter));
  }

  private Part repetition(Repetition repetition, Environment environment, WordContext place) {
    List<Literals.Bounds> quantifiers =
        repetition.getQuantifiers().stream().map(Literals::bounds).toList();
    long copies = 1;
    for (Literals.Bounds bounds : quantifiers) {
      int most = bounds.max() == Word.Repeat.UNBOUNDED ? bounds.min() : bounds.max();
      copies = Math.min(copies * Math.max(1, most), Limits.EXPANDED_SIZE + 1);
    }
    Variables.Snapshot before = variables.snapshot();
    Part result =
        expansion.repeated(
            copies, () -> lower(repetition.getOperand(), environment, place.inner()));
    for (Literals.Bounds bounds : quantifiers) {
      if (bounds.min() == 0) {
        variables.join(List.of(before, variables.snapshot()), Ranges.of(repetition));
      }
      boolean once = bounds.min() == 1 && bounds.max() == 1;
      result =
          new Part(Words.repeat(result.word, bounds.min(), bounds.max()), once && result.oneLetter);
    }
    return result;
  }

  private Part capture(Capture capture, Environment environment, WordContext place) {
    if (!place.binds()) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(capture),
          "'as' binds a part of the input, so it stands in patterns");
    }
    Part body = lower(capture.getOperand(), environment, place.inner());
    Closure name = ValueLowering.resolve(capture.getVariable(), environment);
    if (name.expression() instanceof Wildcard) {
      return body;
    }
    boolean named = name.expression() instanceof Variable;
    Variables.Use use =
        named
            ? ValueLowering.use((Variable) name.expression(), name.environment())
            : ValueLowering.use(capture.getVariable(), environment);
    variables.bind(use, place.letters(), body.oneLetter);
    Term.Parameter parameter = variables.parameter(use);
    Word word = Words.capture(body.word, parameter.name());
    if (!named) {
      // The parameter stands for a value, to which the captured part must be equal.
      Typed value = values.lower(name.expression(), name.environment(), place);
      requireText(Ranges.of(name.expression()), place, "a value");
      word = Words.where(word, Terms.equal(parameter, Terms.concat(List.of(value.term()))));
    }
    return new Part(word, body.oneLetter);
  }

  private Part where(Where where, Environment environment, WordContext place) {
    Part body = lower(where.getOperand(), environment, place);
    if (!place.isPattern() && !body.oneLetter) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(where.getOperand()),
          "in an output, 'where' applies to one letter only");
    }
    Term condition =
        skipsConditions
            ? Value.TRUE
            : new Conditions(expansion, values, environment, place).condition(where.getCondition());
    return new Part(Words.where(body.word, condition), body.oneLetter);
  }

  private Part booleanOperand(
      String operator, Expression operand, Environment environment, WordContext place) {
    Part lowered = lower(operand, environment, place);
    if (!lowered.oneLetter && !place.outermost()) {
      String rule =
          place.isPattern()
              ? "'%s' over more than one letter stands only at the top of a pattern, combined by 'not', 'and' and '|'"
              : "in an output, '%s' applies to one letter only";
      throw new Refusal(Code.MISPLACED, Ranges.of(operand), rule.formatted(operator));
    }
    return lowered;
  }

  private Part call(Call call, Environment environment, WordContext place) {
    SourceRange range = Ranges.of(call);
    if (call.getTarget() instanceof WordDeclaration word) {
      return expansion.call(call, environment, inner -> lower(word.getBody(), inner, place));
    } else if (call.getTarget() instanceof EventDeclaration event) {
      expansion.requireSound(event);
      if (place.letters() != Kind.EVENTS) {
        throw new Refusal(
            Code.TYPE_MISMATCH,
            range,
            "'%s' is an event, but the letters here are %s"
                .formatted(event.getName(), place.domain()));
      }
      return new Part(events.lower(call, event, environment, place), true);
    } else if (Predefined.of(call.getTarget()).equals(Optional.of(Predefined.AFTER))) {
      throw new Refusal(
          Code.MISPLACED, range, "'after' stands alone after 'on', with at most a 'where'");
    } else if (ValueLowering.isFunction(call)) {
      return inserted(call, environment, place);
    }
    Predefined builtin = Predefined.of(call.getTarget()).orElseThrow();
    if (builtin.isPattern()) {
      Word word =
          textPatterns.lower(
              builtin,
              call,
              environment,
              place,
              operand -> lower(operand, environment, place.inner()).word);
      return new Part(word, builtin == Predefined.ANYCASE && Patterns.isOneLetter(word));
    } else if (builtin != Predefined.FOREVER) {
      if (place.isC()) {
        return new Part(code.lower(call, environment, place), true);
      }
      throw new Refusal(
          Code.TYPE_MISMATCH,
          range,
          "'%s' stands only in the domain c".formatted(call.getTarget().getName()));
    } else if (place.isPattern()) {
      throw new Refusal(
          Code.MISPLACED, range, "'forever' stands only in outputs, as inputs are finite");
    }
    return new Part(
        Words.forever(lower(call.getArguments().get(0).getValue(), environment, place).word),
        false);
  }

  private Part string(StringLiteral string, Environment environment, WordContext place) {
    List<Part> parts = new ArrayList<>();
    for (StringSyntax.Piece piece : Literals.template(string)) {
      if (!place.isText()) {
        requireText(Ranges.of(string), place, "a string");
      }
      if (piece instanceof StringSyntax.Text text) {
        expansion.spend(text.letters().length(), string);
        parts.add(constant(text.letters()));
      } else if (piece instanceof StringSyntax.Hole hole) {
        parts.add(
            hole(
                new Variables.Use(
                    hole.name(), environment, Ranges.of(string).part(hole.start(), hole.end())),
                place));
      }
    }
    return concat(parts);
  }

  private Part hole(Variables.Use use, WordContext place) {
    Optional<Closure> argument = use.environment().argument(use.name());
    if (argument.isEmpty()) {
      variables.read(use);
      return variable(use, place);
    }
    Closure closure =
        ValueLowering.resolve(argument.get().expression(), argument.get().environment());
    return isSpelled(closure.expression())
        ? inserted(closure.expression(), closure.environment(), place)
        : lower(closure.expression(), closure.environment(), place.inner());
  }

  private static boolean isSpelled(Expression argument) {
    return argument instanceof NumberLiteral || argument instanceof BoolLiteral;
  }

  private Part variable(Variables.Use use, WordContext place) {
    Word word = Words.insert(variables.parameter(use));
    if (place.isPattern() || (place.binds() && !variables.isBound(use))) {
      return new Part(word, variables.bind(use, place.letters(), true).oneLetter());
    }
    Kind kind = variables.read(use);
    if (kind != Kind.EVENTS || place.isC()) {
      requireText(use.range(), place, kind.toString());
    }
    return new Part(word, kind == place.letters() && variables.bind(use, kind, true).oneLetter());
  }

  /** A value in the place of a word. */
  private Part inserted(Expression expression, Environment environment, WordContext place) {
    Typed value = values.lower(expression, environment, place);
    if (value.kind() != Kind.EVENTS || place.isC()) {
      requireText(Ranges.of(expression), place, value.kind().toString());
    }
    if (value.term() instanceof Value constant) {
      return constant(constant.spelled());
    }
    if (place.isPattern()) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(expression),
          "in a pattern, a built-in word takes only constants");
    }
    return new Part(Words.insert(value.term()), false);
  }

  private static void requireText(SourceRange range, WordContext place, String what) {
    if (!place.isText()) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          range,
          "this is %s, but the letters here are %s".formatted(what, place.domain()));
    }
  }

  private static Part constant(String text) {
    return new Part(Words.text(text), text.codePointCount(0, text.length()) == 1);
  }

  private static Part concat(List<Part> parts) {
    List<Part> filled = parts.stream().filter(part -> !part.word.equals(Word.EMPTY)).toList();
    return new Part(Words.concat(words(filled)), filled.size() == 1 && filled.get(0).oneLetter);
  }

  private static List<Word> words(List<Part> lowered) {
    return lowered.stream().map(Part::word).toList();
  }
}
