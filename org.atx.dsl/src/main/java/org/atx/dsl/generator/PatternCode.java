package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.generator.Expressions.Expression;

/**
 * One pattern as Java: a condition on the letter if it is about one event, and else a {@code
 * Backtracker}.
 *
 * @param statements what comes before the condition; they may return for want of letters
 * @param condition whether it matches
 * @param values what it binds, and the key
 * @param letters how many letters a {@code take} of it consumes
 */
record PatternCode(
    List<String> statements, String condition, Map<String, Expression> values, String letters) {

  /** {@code name} is that of the local variable for its result. */
  static PatternCode of(
      Word pattern, String name, boolean longest, State state, Unit unit, Constants constants) {
    Keying keying = unit.transducer.keying();
    Map<String, Expression> values = known(keying, state, "run.values");
    Word body = pattern instanceof Word.Where where ? where.body() : pattern;
    Optional<Letter> shape = shape(body);
    if (readsQueue(pattern)) {
      Parts parts = new Parts(state, unit, constants);
      String code = parts.of(pattern);
      String constant =
          constants.of(
              "Backtracker", "PATTERN", "new Backtracker(" + parts.size + ", " + code + ")");
      parts.slots.forEach(
          (parameter, slot) ->
              values.putIfAbsent(parameter, Expression.untyped(name + ".values()[" + slot + "]")));
      List<String> statements =
          List.of(
              "Backtracker.Match %s = %s.match(run, %s);".formatted(name, constant, longest),
              "if (%s.letters() == PENDING) {\n  return PENDING;\n}".formatted(name));
      return new PatternCode(statements, name + ".letters() > 0", values, name + ".letters()");
    }
    if (shape.isEmpty()) {
      return new PatternCode(
          List.of(), pattern instanceof Word.End ? "letter == END" : "letter != END", values, "1");
    }
    List<String> tests =
        eventTests(
            withoutKnownKey(shape.get(), keying),
            unit,
            (parameter, field) ->
                Optional.ofNullable(values.putIfAbsent(parameter, field))
                    // A part of the key that the run does not know is of no type.
                    .map(
                        known ->
                            keying.isPartial() && keying.names().contains(parameter)
                                ? Expression.untyped(
                                    keyPart(keying, keying.names().indexOf(parameter)))
                                : known)
                    .map(known -> Expressions.equal(field, known)));
    if (pattern instanceof Word.Where where) {
      tests.add(new Expressions(values, constants).as(where.condition(), Type.BOOL));
    }
    return new PatternCode(
        List.of("boolean %s = %s;".formatted(name, String.join(" && ", tests))), name, values, "1");
  }

  /** An event that carries the key in one place gets only to the run of that key. */
  private static Letter withoutKnownKey(Letter shape, Keying keying) {
    List<Keying.Site> sites = keying.sitesOf(shape.type());
    List<Term> fields = new ArrayList<>(shape.fields());
    for (int part = 0; sites.size() == 1 && part < keying.names().size(); part++) {
      int field = sites.get(0).fields().get(part);
      if (field >= 0 && fields.get(field).equals(Terms.parameter(keying.names().get(part)))) {
        fields.set(field, Term.WILDCARD);
      }
    }
    return Letter.of(shape.type(), fields);
  }

  /** Whether it takes a {@code Backtracker}, which reads the run's queue of letters. */
  static boolean readsQueue(Word pattern) {
    return shape(pattern instanceof Word.Where where ? where.body() : pattern).isEmpty()
        && !(pattern instanceof Word.Any || pattern instanceof Word.End);
  }

  /** The parts of a run's key. */
  static Map<String, Expression> key(Keying keying) {
    Map<String, Expression> values = new LinkedHashMap<>();
    for (int i = 0; i < keying.names().size(); i++) {
      values.put(keying.names().get(i), cast(keyPart(keying, i), keying.types().get(i)));
    }
    return values;
  }

  /** The key, and the parameters of a state whose values are in an array. */
  static Map<String, Expression> known(Keying keying, State state, String array) {
    Map<String, Expression> values = key(keying);
    for (int i = 0; i < state.parameters().size(); i++) {
      values.put(
          state.parameters().get(i).name(),
          cast(array + "[" + i + "]", state.parameters().get(i).type()));
    }
    return values;
  }

  private static String keyPart(Keying keying, int part) {
    return keying.names().size() == 1 ? "run.key" : "((List<?>) run.key).get(" + part + ")";
  }

  private static Expression cast(String object, Type type) {
    JavaEvent.Field field = new JavaEvent.Field("", type == Type.CODE_POINT ? Type.STRING : type);
    String primitive = type == Type.INT || type == Type.BOOL ? "(" + field.javaType() + ") " : "";
    return Expression.of("(" + primitive + "(" + field.boxed() + ") " + object + ")", field.type());
  }

  private static Optional<Letter> shape(Word word) {
    if (word instanceof Word.Literal literal
        && literal.letters().size() == 1
        && !literal.letters().get(0).isCodePoint()) {
      return Optional.of(literal.letters().get(0));
    }
    return word instanceof Word.Event event ? Optional.of(event.shape()) : Optional.empty();
  }

  private static List<String> eventTests(
      Letter shape, Unit unit, BiFunction<String, Expression, Optional<String>> bind) {
    JavaEvent event = unit.event(shape.type());
    List<String> tests = new ArrayList<>(List.of("letter instanceof " + event.record()));
    for (int i = 0; i < shape.fields().size(); i++) {
      JavaEvent.Field field = event.fields().get(i);
      Expression actual =
          Expression.of("((%s) letter).%s()".formatted(event.record(), field.name()), field.type());
      if (shape.fields().get(i) instanceof Term.Parameter parameter) {
        bind.apply(parameter.name(), actual).ifPresent(tests::add);
      } else if (shape.fields().get(i) instanceof Value value) {
        tests.add(
            Expressions.equal(actual, Expression.of(Expressions.constant(value), value.type())));
      }
    }
    return tests;
  }

  /** Writes a pattern as calls of {@code Backtracker}, and gives out its slots. */
  private static final class Parts {
    private final Unit unit;
    private final Constants constants;
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    private int size;

    Parts(State state, Unit unit, Constants constants) {
      this.unit = unit;
      this.constants = constants;
      unit.transducer.keying().names().forEach(this::slot);
      state.parameters().forEach(parameter -> slot(parameter.name()));
    }

    private int slot(String name) {
      return slots.computeIfAbsent(name, key -> size++);
    }

    private int scratch(int count) {
      size += count;
      return size - count;
    }

    private String call(String function, Object... arguments) {
      return Stream.of(arguments)
          .map(String::valueOf)
          .collect(Collectors.joining(", ", "Backtracker." + function + "(", ")"));
    }

    private String all(List<Word> words) {
      return words.stream().map(this::of).collect(Collectors.joining(", "));
    }

    String of(Word word) {
      if (word instanceof Word.Literal literal) {
        return unit.readsText()
            ? call("text", JavaText.string(Wording.input(literal.letters())))
            : call("sequence", literal.letters().stream().map(this::event).toArray());
      } else if (word instanceof Word.Concat
          || word instanceof Word.Union
          || word instanceof Word.None) {
        return call(word instanceof Word.Concat ? "sequence" : "either", all(Words.operands(word)));
      } else if (word instanceof Word.Repeat repeat) {
        return call(
            "repeat",
            of(repeat.body()),
            repeat.min(),
            repeat.max() == Word.Repeat.UNBOUNDED ? -1 : repeat.max());
      } else if (word instanceof Word.Capture capture) {
        return call("capture", slot(capture.name()), scratch(1), of(capture.body()));
      } else if (word instanceof Word.Where where) {
        Map<String, Expression> values = new HashMap<>();
        Terms.parameters(where.condition())
            .forEach(name -> values.put(name, Expression.untyped("values[" + slot(name) + "]")));
        return call(
            "where",
            of(where.body()),
            "values -> " + new Expressions(values, constants).as(where.condition(), Type.BOOL));
      } else if (word instanceof Word.Not not) {
        return call("not", of(not.body()));
      } else if (word instanceof Word.And and) {
        // Negations go last, so that they see what the other operands bind.
        return call(
            "all",
            scratch(2),
            all(
                and.operands().stream()
                    .sorted(Comparator.comparing(Word.Not.class::isInstance))
                    .toList()));
      }
      return oneLetter(word);
    }

    private String oneLetter(Word word) {
      if (word instanceof Word.CharClass letters) {
        StringBuilder bounds = new StringBuilder();
        IntStream.range(0, letters.set().rangeCount())
            .forEach(
                range ->
                    bounds
                        .appendCodePoint(letters.set().start(range))
                        .appendCodePoint(letters.set().end(range)));
        return call("among", JavaText.string(bounds.toString()));
      } else if (word instanceof Word.Insert insert) {
        return call("parameter", slot(((Term.Parameter) insert.term()).name()));
      } else if (word instanceof Word.Event event) {
        return event(event.shape());
      }
      return word instanceof Word.End ? call("end") : call("letter", "(letter, values) -> true");
    }

    private String event(Letter shape) {
      List<String> tests =
          eventTests(
              shape,
              unit,
              (name, field) ->
                  Optional.of("Values.bind(values, %d, %s)".formatted(slot(name), field.java())));
      return call("letter", "(letter, values) -> " + String.join(" && ", tests));
    }
  }
}
