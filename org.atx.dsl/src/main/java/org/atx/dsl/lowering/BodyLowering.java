package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.atx.core.LimitExceededException;
import org.atx.core.decide.Decider;
import org.atx.core.domain.InputDomain;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.InvalidTransducerException;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.TransitionBuilder;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Modifier;
import org.atx.dsl.atx.Start;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Transition;
import org.atx.dsl.atx.TransitionKind;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.jspecify.annotations.Nullable;

/** Lowers the states and transitions of one transducer, and reports all that are at fault. */
final class BodyLowering<W> {
  private final TransducerDeclaration declaration;
  private final Environment environment;
  private final Expansion expansion;
  private final Decider decider;
  private final Map<String, Kind> keys;
  private final StateParameters parameters;
  private final InputDomain<Word> inputs;
  private final OutputSide<W> outputs;
  private final TransducerBuilder<Word, W> builder;
  private final List<Diagnostic> errors = new ArrayList<>();

  BodyLowering(
      TransducerDeclaration declaration,
      Environment environment,
      Expansion expansion,
      Decider decider,
      InputDomain<Word> inputs,
      OutputSide<W> outputs) {
    this.declaration = declaration;
    this.environment = environment;
    this.expansion = expansion;
    this.decider = decider;
    this.inputs = inputs;
    this.outputs = outputs;
    builder = Transducer.builder(declaration.getName(), inputs, outputs.domain());
    keys = Keys.of(declaration, environment, expansion);
    builder.per(List.copyOf(keys.keySet()));
    parameters =
        new StateParameters(declaration, environment, expansion, keys, Kind.of(inputs.alphabet()));
  }

  Lowered<W> lower() {
    if (declaration.isStuttering()) {
      builder.stuttering();
    }
    // All states come first, so that they are numbered in the order of their declaration.
    declaration.getStates().forEach(this::state);
    List<ControlState> typed =
        declaration.getStates().stream().filter(parameters::isKnown).toList();
    typed.forEach(state -> attempt(() -> declare(state)));
    for (Start start : declaration.getStarts()) {
      attempt(
          () ->
              builder.start(
                  state(start.getTarget()),
                  parameters.arguments(
                      new WordLowering(expansion, keys), start.getTarget(), start.getArguments()),
                  constant(start.getOutput()),
                  Ranges.of(start)));
    }
    for (ControlState state : typed) {
      StateRules<W> rules =
          new StateRules<>(
              state(state),
              state.getModifiers().contains(Modifier.ORDERED),
              state.getModifiers().contains(Modifier.LONGEST));
      state.getTransitions().forEach(transition -> attempt(() -> add(rules, state, transition)));
      rules.finish();
    }
    for (ControlState state : declaration.getStates()) {
      if (errors.isEmpty() && !parameters.isKnown(state)) {
        errors.add(
            Diagnostic.of(
                Code.UNBOUND_PARAMETER,
                Ranges.of(state.getParameters().get(0)),
                "nothing gives values to the parameters of this state; lead to it, as in -> %s(...) after a transition or after 'start'"
                    .formatted(Syntax.name(state.getName()))));
      }
    }
    if (!errors.isEmpty()) {
      throw new Refusal(errors);
    }
    try {
      return new Lowered<>(builder.build(), outputs, expansion);
    } catch (InvalidTransducerException e) {
      SourceRange place =
          e.origin() instanceof SourceRange range ? range : Ranges.ofName(declaration);
      throw new Refusal(Code.MISPLACED, place, String.valueOf(e.getMessage()));
    } catch (LimitExceededException e) {
      throw new Refusal(
          Code.LIMIT,
          Ranges.ofName(declaration),
          "this transducer is too large: " + e.getMessage());
    }
  }

  private void attempt(Runnable lower) {
    try {
      lower.run();
    } catch (Refusal refusal) {
      errors.addAll(refusal.diagnostics());
    } catch (Abandoned abandoned) {
      // The error that makes the rest hopeless may be among those that are not reported yet.
      throw errors.isEmpty() ? abandoned : new Refusal(errors);
    }
  }

  private StateBuilder<Word, W> state(ControlState state) {
    return builder.state(state.getName());
  }

  private void declare(ControlState declared) {
    StateBuilder<Word, W> state = state(declared).origin(Ranges.ofName(declared));
    for (Modifier modifier : declared.getModifiers()) {
      switch (modifier) {
        case ACCEPTING -> state.accepting();
        case ORDERED -> state.ordered();
        case LONGEST -> {}
        case TRAP -> state.kind(State.Kind.TRAP);
        case BOTTOM -> state.kind(State.Kind.BOTTOM);
      }
    }
    declared.getConcerns().forEach(concern -> state.concern(concern.getName()));
    declared
        .getParameters()
        .forEach(each -> state.parameter(each.getName(), parameters.type(each)));
    state.emits(output(parameters.wordsIn(declared), declared.getOutput(), Optional.empty()));
  }

  private void add(StateRules<W> rules, ControlState source, Transition written) {
    WordLowering words = parameters.wordsIn(source);
    Optional<Deadline> deadline = deadline(words, written);
    Optional<Word> pattern =
        Optional.ofNullable(written.getPattern())
            .filter(own -> deadline.isEmpty())
            .map(own -> pattern(words, own, source));
    boolean epsilon = written.getKind() == TransitionKind.EPS;
    W output =
        output(
            words,
            written.getOutput(),
            epsilon || deadline.isPresent() ? Optional.empty() : Optional.of(letters()));
    W last = lastOutput(written);
    SourceRange origin = Ranges.of(written);
    ControlState target = written.getTarget() == null ? source : written.getTarget();
    List<Term> arguments = parameters.arguments(words, target, written.getArguments());
    // The row holds the key and the value of one entry, if the pattern has a table.
    Function<Bindings, Consumer<TransitionBuilder<Word, W>>> rest =
        row ->
            transition -> {
              written.getConcerns().forEach(concern -> transition.concern(concern.getName()));
              transition
                  .origin(origin)
                  .emit(row.values().isEmpty() ? output : outputs.domain().bind(output, row))
                  .then(last)
                  .to(state(target), arguments.stream().map(row::apply).toList());
            };
    if (deadline.isPresent()) {
      rules.addDeadline(deadline.get(), rest.apply(Bindings.NONE));
      return;
    } else if (pattern.isEmpty()) {
      rules.addWithoutPattern(epsilon, rest.apply(Bindings.NONE));
      return;
    }
    List<StateRules.Rule<W>> own = new ArrayList<>();
    for (Bindings row :
        words.table().map(TextPatterns.Table::rows).orElse(List.of(Bindings.NONE))) {
      Word filled =
          row.values().isEmpty() ? pattern.get() : Words.mapTerms(pattern.get(), row::apply);
      if (!filled.equals(Word.NONE)) {
        own.add(
            new StateRules.Rule<>(
                written.getKind() == TransitionKind.TAKE
                    ? Trigger.take(filled)
                    : Trigger.on(filled),
                rest.apply(row)));
      }
    }
    rules.add(own);
  }

  private Optional<Deadline> deadline(WordLowering words, Transition written) {
    expansion.startWord();
    return written.getKind() == TransitionKind.ON
            && DeadlineLowering.isDeadline(written.getPattern(), environment)
        ? Optional.of(
            new DeadlineLowering(expansion, words.values(), letters())
                .lower(written.getPattern(), environment))
        : Optional.empty();
  }

  private W lastOutput(Transition written) {
    try {
      return constant(written.getLastOutput());
    } catch (Refusal refusal) {
      Diagnostic error = refusal.diagnostics().get(0);
      if (error.code() != Code.UNBOUND_PARAMETER) {
        throw refusal;
      }
      throw new Refusal(
          error.code(),
          error.range(),
          "the output after 'then' cannot use the pattern's parameters, nor the state's");
    }
  }

  private Word pattern(WordLowering words, Expression expression, ControlState state) {
    Word pattern = words.word(expression, environment, WordContext.pattern(letters()));
    words.table().ifPresent(table -> table.requireOnce(pattern));
    // Whether a pattern with the state's values can match is left to the check for dead
    // transitions.
    boolean remembers =
        state.getParameters().stream()
            .anyMatch(each -> Words.parameters(pattern).contains(each.getName()));
    if (!remembers && words.table().isEmpty() && neverMatches(pattern, expression)) {
      throw new Refusal(
          Code.EMPTY_PATTERN,
          Ranges.of(expression),
          "this pattern never matches: no input starts with one or more letters that fit it");
    }
    return pattern;
  }

  private boolean neverMatches(Word pattern, Expression expression) {
    try {
      if (keys.isEmpty()) {
        return decider.neverMatches(pattern, inputs.alphabet()).isYes();
      }
      // A letter in front binds the keys, to any values.
      Letter binder = Keys.binder(keys);
      Alphabet alphabet = inputs.alphabet().union(Alphabet.events(binder.type()));
      return decider.neverMatches(Words.concat(Words.letter(binder), pattern), alphabet).isYes();
    } catch (IllegalArgumentException notAPattern) {
      throw new Refusal(
          Code.MISPLACED, Ranges.of(expression), String.valueOf(notAPattern.getMessage()));
    }
  }

  private W constant(@Nullable Expression output) {
    return output(new WordLowering(expansion, keys), output, Optional.empty());
  }

  private W output(WordLowering words, @Nullable Expression output, Optional<Kind> consumed) {
    return output == null
        ? outputs.domain().empty()
        : outputs.lower(words, output, environment, consumed);
  }

  private Kind letters() {
    return Kind.of(inputs.alphabet());
  }
}
