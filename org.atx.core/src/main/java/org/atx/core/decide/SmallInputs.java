package org.atx.core.decide;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Looks for evidence about transducers with parameters or deadlines, by running them on inputs of a
 * few values: their constants, and times just past their deadlines. It goes breadth first, and
 * skips an input after which all are in states that an earlier one led to. Finding nothing proves
 * nothing.
 */
final class SmallInputs {
  private static final int MOST_LETTERS_OF_A_TYPE = 64;
  private static final int MOST_INPUTS = 5_000;

  /** About what running one letter costs, in the steps of a budget. */
  private static final int STEPS_PER_LETTER = 200;

  private final List<? extends Transducer<?>> transducers;
  private final Map<Type, Set<Term>> values = new EnumMap<>(Type.class);
  private final Set<Term> waits = new LinkedHashSet<>(List.of(Value.of(0)));

  SmallInputs(List<? extends Transducer<?>> transducers) {
    this.transducers = transducers;
    Stream.of(Value.of(0), Value.of(1), Value.of("a"), Value.of("b"), Value.FALSE, Value.TRUE)
        .forEach(this::note);
    for (Transducer<?> transducer : transducers) {
      for (Transition<?> transition : transducer.transitions()) {
        note(transition.trigger().pattern());
        transition
            .deadline()
            .map(Deadline::seconds)
            .filter(Value.class::isInstance)
            .ifPresent(waits::add);
      }
    }
  }

  private void note(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      literal.letters().forEach(letter -> letter.fields().forEach(this::note));
    } else if (pattern instanceof Word.CharClass letters) {
      note(Value.of(Character.toString(letters.set().first())));
    }
    Words.terms(pattern).forEach(this::note);
    Words.operands(pattern).forEach(this::note);
  }

  private void note(Term term) {
    if (term instanceof Value.Text text) {
      pool(Type.STRING).add(text);
      Letter.text(text.value()).forEach(letter -> pool(Type.CODE_POINT).addAll(letter.fields()));
    } else if (term instanceof Value.Bool) {
      pool(Type.BOOL).add(term);
    } else if (term instanceof Value number && !(term instanceof Value.Time)) {
      Term next =
          Terms.evaluated(Terms.arithmetic(number, Term.Operator.PLUS, Value.of(1)), Type.DECIMAL);
      pool(Type.DECIMAL).addAll(List.of(Terms.evaluated(number, Type.DECIMAL), next));
      if (number instanceof Value.Int whole) {
        pool(Type.INT).addAll(List.of(whole, Value.of(whole.value() + 1)));
      }
    }
    Terms.operands(term).forEach(this::note);
  }

  private Set<Term> pool(Type type) {
    return values.computeIfAbsent(type, same -> new LinkedHashSet<>());
  }

  /** The evidence of the first input that gives any. */
  <E> Optional<E> find(Function<InputSearch.Input, Optional<E>> evidence, Budget budget) {
    List<Term> key = new ArrayList<>();
    for (Type type : transducers.get(0).keying().types()) {
      key.add(
          choices(type, Instant.EPOCH).get(key.size() % 2 % choices(type, Instant.EPOCH).size()));
    }
    Deque<List<Letter>> open = new ArrayDeque<>(List.of(List.of()));
    Set<Object> seen = new HashSet<>();
    try {
      for (int tried = 0; tried < MOST_INPUTS && !open.isEmpty(); tried++) {
        List<Letter> input = open.remove();
        budget.spend(STEPS_PER_LETTER * (1L + input.size()));
        Optional<E> found = evidence.apply(new InputSearch.Input(key, input));
        if (found.isPresent()) {
          return found;
        } else if (open.size() < MOST_INPUTS && seen.add(situation(key, input))) {
          letters(key, clock(input))
              .forEach(next -> open.add(Stream.concat(input.stream(), Stream.of(next)).toList()));
        }
      }
    } catch (LimitExceededException enough) {
      return Optional.empty();
    }
    return Optional.empty();
  }

  private List<Object> situation(List<Term> key, List<Letter> input) {
    List<Object> parts = new ArrayList<>(List.of(clock(input)));
    for (Transducer<?> transducer : transducers) {
      int waiting = Math.min(input.size(), transducer.lookahead().orElse(Integer.MAX_VALUE));
      parts.add(input.subList(input.size() - waiting, input.size()));
      parts.add(
          Runner.of(transducer).trace(key, input).get(input.size()).stream()
              .map(ActiveState::label)
              .toList());
    }
    return parts;
  }

  private static Instant clock(List<Letter> input) {
    return input.stream()
        .flatMap(letter -> letter.fields().stream())
        .flatMap(
            field -> field instanceof Value.Time time ? Stream.of(time.value()) : Stream.empty())
        .reduce(Instant.EPOCH, (one, other) -> other.isAfter(one) ? other : one);
  }

  private List<Term> choices(Type type, Instant clock) {
    return type != Type.TIME
        ? List.copyOf(pool(type))
        : waits.stream()
            .<Term>map(
                wait ->
                    wait.equals(Value.of(0))
                        ? Value.of(clock)
                        : Value.of(
                            Deadlines.after(Deadlines.after(clock, PlainValues.plain(wait)), 1L)))
            .toList();
  }

  /** Letters of the key's slice. */
  private List<Letter> letters(List<Term> key, Instant clock) {
    Keying keying = transducers.get(0).keying();
    List<Letter> letters = new ArrayList<>();
    for (EventType type : transducers.get(0).alphabet().types()) {
      if (keying.sitesOf(type).isEmpty()) {
        addLetters(type, Map.of(), clock, letters);
      }
      for (Keying.Site site : keying.sitesOf(type)) {
        Map<Integer, Term> fixed = new HashMap<>(site.guard());
        IntStream.range(0, key.size())
            .forEach(part -> fixed.put(site.fields().get(part), key.get(part)));
        addLetters(type, fixed, clock, letters);
      }
    }
    return letters;
  }

  private void addLetters(
      EventType type, Map<Integer, Term> fixed, Instant clock, List<Letter> letters) {
    List<List<Term>> rows = List.of(List.of());
    for (int field = 0; field < type.fields().size(); field++) {
      Term given = fixed.get(field);
      List<Term> choices =
          given != null ? List.of(given) : choices(type.fields().get(field).type(), clock);
      rows =
          rows.stream()
              .flatMap(
                  row ->
                      choices.stream()
                          .map(value -> Stream.concat(row.stream(), Stream.of(value)).toList()))
              .limit(MOST_LETTERS_OF_A_TYPE)
              .toList();
    }
    rows.forEach(row -> letters.add(Letter.of(type, row)));
  }
}
