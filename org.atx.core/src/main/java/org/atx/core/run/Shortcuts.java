package org.atx.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.embedded.Values;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.internal.match.Program;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a monitor that show nothing, on values as the JDK has them. Most events only move
 * one run from one state to another, and need none of the general engine.
 */
final class Shortcuts<W> {
  /** A term, for a run's key, the values of its state, and a letter. */
  interface Formula {
    Object of(Object key, Object[] values, Letter letter);
  }

  /**
   * A transition, for letters of one type.
   *
   * @param test gives whether its own pattern matches
   * @param rivals the earlier rules that must not match, as a bit mask
   * @param target the number of a state, or -1 if firing it takes the general engine
   * @param arguments empty for a loop
   */
  record Rule(Formula test, long rivals, int target, Optional<List<Formula>> arguments) {
    Object[] values(Object key, Object[] values, Letter letter) {
      if (arguments.isEmpty()) {
        return values;
      }
      List<Formula> formulas = arguments.get();
      Object[] next = new Object[formulas.size()];
      for (int i = 0; i < next.length; i++) {
        next[i] = formulas.get(i).of(key, values, letter);
      }
      return next;
    }
  }

  private static final Formula ALWAYS = (key, values, letter) -> true;
  private static final Rule GENERAL = new Rule(ALWAYS, 0, -1, Optional.empty());

  private final Transducer<W> transducer;
  private final List<EventType> types;

  /** By state and then by type of letter; after the last type come the deadlines. */
  private final Rule[] @Nullable [][] rules;

  Shortcuts(Transducer<W> transducer) {
    this.transducer = transducer;
    this.types = transducer.alphabet().types();
    this.rules = new Rule[transducer.states().size()][][];
  }

  private Rule[] rules(int state, int type) {
    Rule[][] own = rules[state];
    if (own == null) {
      State source = transducer.states().get(state);
      own = new Rule[types.size() + 1][];
      Arrays.setAll(own, i -> i < types.size() ? compile(source, types.get(i)) : deadlines(source));
      rules[state] = own;
    }
    return own[type];
  }

  /** The one rule that fires; one without a target if there is not exactly one. */
  Rule at(int state, int type, Object key, Object[] values, Letter letter) {
    Rule[] candidates = rules(state, type);
    Rule found = GENERAL;
    long matching = 0;
    for (int i = 0; i < candidates.length; i++) {
      Rule rule = candidates[i];
      if ((Boolean) rule.test.of(key, values, letter)) {
        if ((rule.rivals & matching) == 0) {
          if (found.target >= 0 || rule.target < 0) {
            return GENERAL;
          }
          found = rule;
        }
        matching |= 1L << i;
      }
    }
    return found;
  }

  /** The earliest deadline of a state, or {@link Deadlines#NEVER}. */
  Instant deadline(int state, Object key, Object[] values) {
    Instant due = Deadlines.NEVER;
    for (Rule rule : rules(state, types.size())) {
      due = Deadlines.earlier(due, (Instant) rule.test.of(key, values, Program.END));
    }
    return due;
  }

  /** The first rule with this deadline. */
  Rule expired(int state, Instant due, Object key, Object[] values) {
    for (Rule rule : rules(state, types.size())) {
      if (rule.test.of(key, values, Program.END).equals(due)) {
        return rule;
      }
    }
    return GENERAL;
  }

  private Rule[] compile(State state, EventType type) {
    List<Word> earlier = new ArrayList<>();
    List<Rule> compiled = new ArrayList<>();
    Predicate<Word> concerned = pattern -> StatePatterns.mayStartWith(pattern, Optional.of(type));
    for (Transition<W> transition : transducer.transitions(state)) {
      Word pattern = transition.trigger().pattern();
      if (transition.isEpsilon() || !concerned.test(pattern)) {
        continue;
      }
      List<Word> rivals = transition.trigger().unless().stream().filter(concerned).toList();
      Map<String, Formula> known = known(state);
      Optional<Formula> test = test(pattern, known);
      if (test.isEmpty() || !earlier.containsAll(rivals) || earlier.size() == Long.SIZE) {
        return new Rule[] {GENERAL};
      }
      long mask =
          rivals.stream()
              .mapToLong(rival -> 1L << earlier.indexOf(rival))
              .reduce(0, (a, b) -> a | b);
      compiled.add(rule(transition, test.get(), mask, known));
      earlier.add(pattern);
    }
    return compiled.toArray(Rule[]::new);
  }

  /** The test of such a rule gives its deadline. */
  private Rule[] deadlines(State state) {
    Map<String, Formula> known = known(state);
    List<Rule> compiled = new ArrayList<>();
    for (Transition<W> transition : transducer.transitions(state)) {
      for (Deadline deadline : transition.deadline().stream().toList()) {
        Formula condition = formula(deadline.condition(), Type.BOOL, known);
        Formula since = formula(deadline.since(), Type.TIME, known);
        Formula seconds = formula(deadline.secondsAsInt(), Type.DECIMAL, known);
        Formula due =
            (key, values, letter) ->
                (Boolean) condition.of(key, values, letter)
                    ? Deadlines.after(
                        (Instant) since.of(key, values, letter), seconds.of(key, values, letter))
                    : Deadlines.NEVER;
        compiled.add(rule(transition, due, 0, known));
      }
    }
    return compiled.toArray(Rule[]::new);
  }

  private Rule rule(
      Transition<W> transition, Formula test, long rivals, Map<String, Formula> known) {
    W empty = transducer.outputs().empty();
    State target = transition.target();
    boolean quiet =
        Stream.of(transition.output(), transition.lastOutput(), transducer.entryOutput(target))
                .allMatch(empty::equals)
            && transition.concerns().isEmpty()
            && (target.concerns().isEmpty() || transition.isLoop())
            && transducer.transitions(target).stream().noneMatch(Transition::isEpsilon);
    List<Formula> arguments = new ArrayList<>();
    for (EventType.Field parameter : target.parameters()) {
      Formula value =
          formula(transition.arguments().get(arguments.size()), parameter.type(), known);
      Type type = parameter.type();
      arguments.add(
          type == Type.DECIMAL
              ? (key, values, letter) ->
                  Values.decimal(value.of(key, values, letter)).stripTrailingZeros()
              : value);
    }
    return new Rule(
        test,
        rivals,
        quiet ? target.index() : -1,
        transition.isLoop() ? Optional.empty() : Optional.of(arguments));
  }

  private Map<String, Formula> known(State state) {
    Map<String, Formula> known = new HashMap<>();
    List<String> names = transducer.keying().names();
    IntStream.range(0, names.size())
        .forEach(
            i ->
                known.put(
                    names.get(i),
                    names.size() == 1
                        ? (key, values, letter) -> key
                        : (key, values, letter) -> ((List<?>) key).get(i)));
    IntStream.range(0, state.parameters().size())
        .forEach(
            i -> known.put(state.parameters().get(i).name(), (key, values, letter) -> values[i]));
    return known;
  }

  /** The test for a pattern of one event. What that binds is added to what is known. */
  private Optional<Formula> test(Word pattern, Map<String, Formula> known) {
    Word body = pattern instanceof Word.Where where ? where.body() : pattern;
    if (!(body instanceof Word.Any
        || body instanceof Word.Event
        || (body instanceof Word.Literal && body.size() == 1))) {
      return Optional.empty();
    }
    List<Term> fields =
        body instanceof Word.Literal literal
            ? literal.letters().get(0).fields()
            : Words.terms(body);
    Formula test = ALWAYS;
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      Formula actual = (key, values, letter) -> PlainValues.plain(letter.fields().get(index));
      if (fields.get(i) instanceof Term.Parameter parameter
          && !known.containsKey(parameter.name())) {
        known.put(parameter.name(), actual);
      } else if (!(fields.get(i) instanceof Term.Wildcard)) {
        Formula expected = formula(fields.get(i), Type.STRING, known);
        test =
            both(
                test,
                (key, values, letter) ->
                    Values.same(actual.of(key, values, letter), expected.of(key, values, letter)));
      }
    }
    return Optional.of(
        pattern instanceof Word.Where where
            ? both(test, formula(where.condition(), Type.BOOL, known))
            : test);
  }

  private static Formula both(Formula first, Formula second) {
    return first.equals(ALWAYS)
        ? second
        : (key, values, letter) ->
            (Boolean) first.of(key, values, letter) && (Boolean) second.of(key, values, letter);
  }

  /** Arithmetic gives a value of the type. */
  private static Formula formula(Term term, Type type, Map<String, Formula> known) {
    if (term instanceof Value) {
      Object constant = PlainValues.plain(type == Type.TIME ? Terms.evaluated(term, type) : term);
      return (key, values, letter) -> constant;
    } else if (term instanceof Term.Parameter parameter) {
      return Objects.requireNonNull(known.get(parameter.name()));
    }
    return (key, values, letter) ->
        PlainValues.plain(
            Terms.evaluated(
                Terms.replace(
                    term,
                    leaf -> PlainValues.term(formula(leaf, type, known).of(key, values, letter))),
                type));
  }
}
