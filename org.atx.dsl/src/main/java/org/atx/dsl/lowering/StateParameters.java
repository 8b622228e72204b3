package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Operation;
import org.atx.dsl.atx.Parameter;
import org.atx.dsl.atx.Start;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Transition;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.lowering.ValueLowering.Typed;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Infers the types of the states' parameters from the values that they are given, and lowers those
 * values.
 *
 * <p>A type only ever widens: from an int to a decimal, and from a number or string to a time,
 * since that is how {@code start -> seen(0)} spells a time. Arithmetic waits until the plain values
 * have had their say, as {@code $t - $last} has another type once {@code $last} turns out to be a
 * time.
 */
final class StateParameters {
  private final TransducerDeclaration declaration;
  private final Environment environment;
  private final Expansion expansion;
  private final Map<String, Kind> keys;
  private final Kind letters;
  private final Map<Parameter, Variables.Binding> inferred = new HashMap<>();

  StateParameters(
      TransducerDeclaration declaration,
      Environment environment,
      Expansion expansion,
      Map<String, Kind> keys,
      Kind letters) {
    this.declaration = declaration;
    this.environment = environment;
    this.expansion = expansion;
    this.keys = keys;
    this.letters = letters;
    boolean widened = true;
    while (widened) {
      widened = infer(false) || infer(true);
    }
  }

  /** Whether each parameter of a state has a type. */
  boolean isKnown(ControlState state) {
    return inferred.keySet().containsAll(state.getParameters());
  }

  Type type(Parameter parameter) {
    Variables.Binding binding = Objects.requireNonNull(inferred.get(parameter));
    return binding.oneLetter() ? Type.CODE_POINT : binding.kind().type();
  }

  /** For the words of a state, in which the key and its parameters are bound. */
  WordLowering wordsIn(ControlState state) {
    WordLowering words = new WordLowering(expansion, keys);
    state
        .getParameters()
        .forEach(
            each ->
                words
                    .variables()
                    .declare(each.getName(), Objects.requireNonNull(inferred.get(each))));
    return words;
  }

  /** The values for a target, in the variables of a transition whose pattern has been lowered. */
  List<Term> arguments(WordLowering words, ControlState target, List<Expression> arguments) {
    List<Term> terms = new ArrayList<>();
    for (Expression argument : arguments) {
      Parameter parameter = target.getParameters().get(terms.size());
      Typed value = lower(words, argument);
      Kind wanted =
          Optional.ofNullable(inferred.get(parameter))
              .map(Variables.Binding::kind)
              .orElse(value.kind());
      value = value.towards(wanted, argument);
      if (value.kind() != wanted && !(value.kind() == Kind.INT && wanted == Kind.DECIMAL)) {
        throw new Refusal(
            Code.TYPE_MISMATCH,
            Ranges.of(argument),
            "$%s of state %s is %s elsewhere, but this is %s"
                .formatted(parameter.getName(), target.getName(), wanted, value.kind()));
      }
      terms.add(value.term());
    }
    return terms;
  }

  private Typed lower(WordLowering words, Expression argument) {
    expansion.startWord();
    Typed value =
        new Conditions(
                expansion,
                words.values(),
                environment,
                WordContext.output(letters, Optional.of(letters)))
            .lower(argument);
    if (value.kind() == Kind.EVENTS || value.kind() == Kind.OPERATIONS) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(argument),
          "a state cannot remember %s; give it the fields that matter".formatted(value.kind()));
    }
    return value;
  }

  /** One pass over all targets. Tells whether some type has changed. */
  private boolean infer(boolean computed) {
    Map<Parameter, Variables.Binding> before = Map.copyOf(inferred);
    for (Start start : declaration.getStarts()) {
      note(
          new WordLowering(expansion, keys),
          null,
          start.getTarget(),
          start.getArguments(),
          computed);
    }
    for (ControlState state : declaration.getStates()) {
      for (Transition transition : state.getTransitions()) {
        if (isKnown(state) && !transition.getArguments().isEmpty()) {
          note(
              wordsIn(state),
              transition.getPattern(),
              transition.getTarget(),
              transition.getArguments(),
              computed);
        }
      }
    }
    return !inferred.equals(before);
  }

  private void note(
      WordLowering words,
      @Nullable Expression pattern,
      ControlState target,
      List<Expression> arguments,
      boolean computed) {
    words.skipConditions();
    try {
      if (pattern != null && !DeadlineLowering.isDeadline(pattern, environment)) {
        words.word(pattern, environment, WordContext.pattern(letters));
      }
      for (int i = 0; i < arguments.size(); i++) {
        if (computed
            || !(ValueLowering.resolve(arguments.get(i), environment).expression()
                instanceof Operation)) {
          Typed value = lower(words, arguments.get(i));
          inferred.merge(
              target.getParameters().get(i),
              new Variables.Binding(value.kind(), true, isOneLetter(value.term(), words)),
              StateParameters::widen);
        }
      }
    } catch (Refusal reportedWhenItIsLowered) {
      return;
    }
  }

  private boolean isOneLetter(Term term, WordLowering words) {
    Variables.Binding binding =
        term instanceof Term.Parameter parameter
            ? words.variables().snapshot().bound().get(parameter)
            : null;
    return letters == Kind.STRING
        && (binding != null
            ? binding.oneLetter()
            : term instanceof Value.Text text && text.value().codePoints().count() == 1);
  }

  private static Variables.Binding widen(Variables.Binding old, Variables.Binding given) {
    boolean wider =
        (given.kind() == Kind.TIME && old.kind() != Kind.BOOL)
            || (given.kind() == Kind.DECIMAL && old.kind() == Kind.INT);
    return new Variables.Binding(
        wider ? given.kind() : old.kind(), true, old.oneLetter() && given.oneLetter());
  }
}
