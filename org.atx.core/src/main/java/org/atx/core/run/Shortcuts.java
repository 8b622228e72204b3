package org.atx.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.embedded.Values;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.internal.match.Program;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Notation;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a monitor that report nothing and emit at most one event, on values as the JDK has
 * them. Most steps are such, and need none of the general engine.
 */
final class Shortcuts<W> {
  /**
   * A transition, for letters of one type. Its test says whether its own pattern matches, or
   * whether its deadline counts.
   */
  static final class Rule {
    private CompiledTerm test = CompiledTerm.ALWAYS;

    /** The earlier rules that must not match, as a bit mask. */
    private long rivals;

    /** The number of a state, or -1 if firing it takes the general engine. */
    int target = -1;

    /** Null for a loop. */
    private CompiledTerm @Nullable [] arguments;

    private List<EventType.Field> parameters = List.of();

    /** The type of the event that it emits, if it does. */
    private @Nullable EventType emitted;

    private CompiledTerm[] fields = {};

    // Of a deadline.
    private CompiledTerm since = CompiledTerm.ALWAYS;
    private CompiledTerm seconds = CompiledTerm.ALWAYS;

    Object[] values(Object key, Object[] values, Letter letter) {
      if (arguments == null || arguments.length == 0) {
        return arguments == null ? values : NO_VALUES;
      }
      Object[] next = new Object[arguments.length];
      for (int i = 0; i < next.length; i++) {
        Object value = arguments[i].value(key, values, letter);
        next[i] =
            value instanceof Number && parameters.get(i).type() == Type.DECIMAL
                ? Values.decimal(value).stripTrailingZeros()
                : value;
      }
      return next;
    }

    @Nullable Word output(Object key, Object[] values, Letter letter) {
      if (emitted == null) {
        return null;
      }
      Term[] terms = new Term[fields.length];
      Arrays.setAll(terms, i -> PlainValues.term(fields[i].value(key, values, letter)));
      return Words.event(emitted, terms);
    }

    private Instant due(Object key, Object[] values) {
      return test.holds(key, values, Program.END)
          ? Deadlines.after(
              (Instant) since.value(key, values, Program.END),
              seconds.value(key, values, Program.END))
          : Deadlines.NEVER;
    }
  }

  private static final Object[] NO_VALUES = {};
  private static final Rule GENERAL = new Rule();

  private final Transducer<W> transducer;
  private final List<EventType> types;
  private final Map<Integer, Boolean> ignoringEnd = new HashMap<>();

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
      if (rule.test.holds(key, values, letter)) {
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

  /** Whether a run in a state just stays there at the end of the input. */
  boolean ignoresEnd(int state) {
    return ignoringEnd.computeIfAbsent(
        state,
        any ->
            transducer.transitions(transducer.states().get(state)).stream()
                .allMatch(
                    move ->
                        move.deadline().isPresent()
                            || (!move.isEpsilon()
                                && !StatePatterns.mayStartWith(
                                    move.trigger().pattern(), Optional.empty()))));
  }

  /** The earliest deadline of a state, or {@link Deadlines#NEVER}. */
  Instant deadline(int state, Object key, Object[] values) {
    Instant due = Deadlines.NEVER;
    for (Rule rule : rules(state, types.size())) {
      due = Deadlines.earlier(due, rule.due(key, values));
    }
    return due;
  }

  /** The first rule with this deadline. */
  Rule expired(int state, Instant due, Object key, Object[] values) {
    Rule[] deadlines = rules(state, types.size());
    for (Rule rule : deadlines) {
      if (deadlines.length == 1 || rule.due(key, values).equals(due)) {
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
      Map<String, CompiledTerm> known = known(state);
      Optional<CompiledTerm> test = test(pattern, type, known);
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

  private Rule[] deadlines(State state) {
    Map<String, CompiledTerm> known = known(state);
    List<Rule> compiled = new ArrayList<>();
    for (Transition<W> transition : transducer.transitions(state)) {
      for (Deadline deadline : transition.deadline().stream().toList()) {
        Rule rule =
            rule(transition, CompiledTerm.of(deadline.condition(), Type.BOOL, known), 0, known);
        rule.since = CompiledTerm.of(deadline.since(), Type.TIME, known);
        rule.seconds = CompiledTerm.of(deadline.secondsAsInt(), Type.DECIMAL, known);
        compiled.add(rule);
      }
    }
    return compiled.toArray(Rule[]::new);
  }

  private Rule rule(
      Transition<W> transition, CompiledTerm test, long rivals, Map<String, CompiledTerm> known) {
    W empty = transducer.outputs().empty();
    State target = transition.target();
    Rule rule = new Rule();
    rule.test = test;
    rule.rivals = rivals;
    boolean simple =
        (transition.output().equals(empty) || emitsOneEvent(rule, transition.output(), known))
            && Stream.of(transition.lastOutput(), transducer.entryOutput(target))
                .allMatch(empty::equals)
            && transition.concerns().isEmpty()
            && (target.concerns().isEmpty() || transition.isLoop())
            && transducer.transitions(target).stream().noneMatch(Transition::isEpsilon);
    rule.target = simple ? target.index() : -1;
    rule.parameters = target.parameters();
    if (!transition.isLoop()) {
      rule.arguments =
          IntStream.range(0, rule.parameters.size())
              .mapToObj(
                  i ->
                      CompiledTerm.of(
                          transition.arguments().get(i), rule.parameters.get(i).type(), known))
              .toArray(CompiledTerm[]::new);
    }
    return rule;
  }

  /** Gives a rule its output, if that is an event whose fields need no converting. */
  private boolean emitsOneEvent(Rule rule, W output, Map<String, CompiledTerm> known) {
    Letter shape =
        output instanceof Word.Event event
            ? event.shape()
            : output instanceof Word.Literal literal && literal.size() == 1
                ? literal.letters().get(0)
                : null;
    if (shape == null
        || shape.isCodePoint()
        || Notation.of(shape.type()) != null
        || !shape.fields().stream()
            .allMatch(
                field ->
                    field instanceof Value
                        || (field instanceof Term.Parameter parameter
                            && known.containsKey(parameter.name())))) {
      return false;
    }
    rule.emitted = shape.type();
    rule.fields =
        shape.fields().stream()
            .map(field -> CompiledTerm.of(field, Type.STRING, known))
            .toArray(CompiledTerm[]::new);
    return true;
  }

  private Map<String, CompiledTerm> known(State state) {
    Map<String, CompiledTerm> known = new HashMap<>();
    List<String> names = transducer.keying().names();
    IntStream.range(0, names.size())
        .forEach(i -> known.put(names.get(i), CompiledTerm.key(i, names.size())));
    IntStream.range(0, state.parameters().size())
        .forEach(i -> known.put(state.parameters().get(i).name(), CompiledTerm.parameter(i)));
    return known;
  }

  /** The test for a pattern of one event. What that binds is added to what is known. */
  private Optional<CompiledTerm> test(
      Word pattern, EventType type, Map<String, CompiledTerm> known) {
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
    CompiledTerm test = CompiledTerm.ALWAYS;
    for (int i = 0; i < fields.size(); i++) {
      Term field = fields.get(i);
      if (field instanceof Term.Parameter parameter && !known.containsKey(parameter.name())) {
        known.put(parameter.name(), CompiledTerm.field(i));
      } else if (!(field instanceof Term.Wildcard) && !isRoutedBy(type, i, field)) {
        test =
            CompiledTerm.both(
                test,
                CompiledTerm.same(
                    CompiledTerm.field(i), CompiledTerm.of(field, Type.STRING, known)));
      }
    }
    return Optional.of(
        pattern instanceof Word.Where where
            ? CompiledTerm.both(test, CompiledTerm.of(where.condition(), Type.BOOL, known))
            : test);
  }

  /** Whether each such letter that reaches a run has this part of its key in this field. */
  private boolean isRoutedBy(EventType type, int field, Term term) {
    Keying keying = transducer.keying();
    List<Keying.Site> sites = keying.sitesOf(type);
    int part =
        term instanceof Term.Parameter parameter ? keying.names().indexOf(parameter.name()) : -1;
    return part >= 0
        && !keying.isPartial()
        && !keying.mayLackKey(type)
        && sites.size() == 1
        && sites.get(0).fields().get(part) == field;
  }

  /** The state in which each run starts, if that is the same for all keys and shows nothing. */
  Optional<State> quietStart() {
    Transducer.Start<W> start = transducer.starts().get(0);
    State state = start.state().control();
    boolean quiet =
        transducer.starts().size() == 1
            && start.arguments().stream().allMatch(Value.class::isInstance)
            && Stream.of(start.output(), transducer.entryOutput(state))
                .allMatch(transducer.outputs().empty()::equals)
            && state.concerns().isEmpty()
            && Closure.regular(transducer).isRest(state)
            && transducer.transitions(state).stream().noneMatch(Transition::isEpsilon);
    return quiet
        ? Optional.of(state.with(ValueDispatcher.evaluate(state, start.arguments(), Bindings.NONE)))
        : Optional.empty();
  }
}
