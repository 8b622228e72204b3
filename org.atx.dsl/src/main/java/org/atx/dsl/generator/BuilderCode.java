package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.RegularOutput;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Converter;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.tooling.Tables;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** A transducer as calls of core's builder, for the classes that run on the general engine. */
final class BuilderCode {
  private static final int STATEMENTS_IN_A_METHOD = 25;
  private static final int METHODS_IN_A_CLASS = 80;

  private final Unit unit;

  private final Transducer<?> stage;

  /** The code for a unit's transducer, or for its last stage. */
  BuilderCode(Unit unit) {
    this(unit, unit.transducer.lastStage());
  }

  private BuilderCode(Unit unit, Transducer<?> stage) {
    this.unit = unit;
    this.stage = stage;
  }

  List<BuilderCode> earlierStages() {
    return unit.transducer.earlierStages().stream()
        .map(each -> new BuilderCode(unit, each))
        .toList();
  }

  String wordType() {
    return stage.outputs() instanceof RegularOutput ? "Word" : "Artifacts";
  }

  String builder() {
    String outputs =
        stage.outputs() instanceof RegularOutput regular
            ? "Domains.output(" + alphabet(regular.alphabet()) + ")"
            : "Domains.set()";
    return "Transducer.builder(%s, Domains.input(%s), %s)"
        .formatted(JavaText.string(stage.name()), alphabet(stage.alphabet()), outputs);
  }

  private String alphabet(Alphabet alphabet) {
    return alphabet.isText()
        ? "Alphabet.TEXT"
        : call("Alphabet.events", alphabet.types().stream().map(this::type));
  }

  /** The constant for an event type. */
  String type(EventType type) {
    return "TYPE_" + unit.event(type).method();
  }

  String declaration(EventType type) {
    Stream<String> fields =
        type.fields().stream()
            .map(
                field ->
                    "new EventType.Field(%s, Type.%s)"
                        .formatted(JavaText.string(field.name()), field.type()));
    return call("EventType.of", Stream.concat(Stream.of(JavaText.string(type.name())), fields));
  }

  /** The statements on {@code builder}, in methods, and those in classes. */
  List<List<List<String>>> parts() {
    return chunks(chunks(statements(stage), STATEMENTS_IN_A_METHOD), METHODS_IN_A_CLASS);
  }

  private static <T> List<List<T>> chunks(List<T> all, int size) {
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
        .toList();
  }

  private <W> List<String> statements(Transducer<W> transducer) {
    List<String> statements = new ArrayList<>();
    Keying keying = transducer.keying();
    if (keying.isKeyed()) {
      Stream<String> sites =
          keying.sites().stream()
              .map(
                  site ->
                      "new Keying.Site(%s, %s)"
                          .formatted(type(site.event()), call("List.of", site.fields().stream())));
      statements.add(
          "builder.per(new Keying(%s, %s, new LinkedHashSet<>(%s)));"
              .formatted(
                  call("List.of", keying.names().stream().map(JavaText::string)),
                  call("List.of", keying.types().stream().map(type -> "Type." + type)),
                  call("List.of", sites)));
    }
    for (State state : transducer.states()) {
      statements.add(
          state(state)
              + (state.kind() == State.Kind.ORDINARY
                  ? ""
                  : ".kind(State.Kind." + state.kind() + ")")
              + (state.isAccepting() ? ".accepting()" : "")
              + concerns(state.concerns())
              + state.parameters().stream()
                  .map(
                      each ->
                          ".parameter(%s, Type.%s)"
                              .formatted(JavaText.string(each.name()), each.type()))
                  .collect(Collectors.joining())
              + optional(".emits", transducer.entryOutput(state))
              + ";");
    }
    transducer
        .starts()
        .forEach(
            start ->
                statements.add(
                    start.arguments().isEmpty()
                        ? "builder.start(%s, %s);"
                            .formatted(state(start.state()), output(start.output()))
                        : "builder.start(%s, %s, %s, Origin.NONE);"
                            .formatted(
                                state(start.state()),
                                terms(start.arguments()),
                                output(start.output()))));
    for (Transition<W> transition : transducer.transitions()) {
      if (transition.source().kind() == State.Kind.ORDINARY) {
        statements.add(
            state(transition.source())
                + transition
                    .deadline()
                    .map(this::after)
                    .orElseGet(() -> "\n    .when(" + trigger(transition.trigger()) + ")")
                + concerns(transition.concerns())
                + optional("\n    .emit", transition.output())
                + optional("\n    .then", transition.lastOutput())
                + "\n    .to("
                + state(transition.target())
                + (transition.arguments().isEmpty() ? "" : ", " + terms(transition.arguments()))
                + ");");
      }
    }
    return statements;
  }

  private String after(Deadline deadline) {
    return "\n    .after(new Deadline(%s, %s, %s))"
        .formatted(term(deadline.since()), term(deadline.seconds()), term(deadline.condition()));
  }

  private static String concerns(List<String> names) {
    return names.stream()
        .map(concern -> ".concern(" + JavaText.string(concern) + ")")
        .collect(Collectors.joining());
  }

  private static String state(State state) {
    return "builder.state(" + JavaText.string(state.name()) + ")";
  }

  private String optional(String method, Object output) {
    return output.equals(stage.outputs().empty()) ? "" : method + "(" + output(output) + ")";
  }

  private String trigger(Trigger trigger) {
    if (trigger.kind() == Trigger.Kind.EPSILON) {
      return "Trigger.EPSILON";
    }
    String rivals = trigger.unless().isEmpty() ? "" : ".unless(" + words(trigger.unless()) + ")";
    return (trigger.kind() == Trigger.Kind.ON ? "Trigger.on(" : "Trigger.take(")
        + word(trigger.pattern())
        + ")"
        + rivals;
  }

  private String output(Object output) {
    if (output instanceof Artifacts set) {
      return set.isNone()
          ? "Artifacts.NONE"
          : set.isAll() ? "Artifacts.ALL" : "Artifacts.of(" + terms(set.terms()) + ")";
    }
    return word((Word) output);
  }

  private static String call(String function, Stream<?> arguments) {
    return arguments.map(String::valueOf).collect(Collectors.joining(", ", function + "(", ")"));
  }

  private String words(List<Word> words) {
    return call("List.of", words.stream().map(this::word));
  }

  private String word(Word word) {
    BiFunction<String, List<?>, String> applied =
        (function, more) ->
            call(
                "Words." + function,
                Stream.concat(Words.operands(word).stream().map(this::word), more.stream()));
    if (word instanceof Word.Literal literal) {
      return literal.letters().stream().allMatch(Letter::isCodePoint)
          ? "Words.text(" + JavaText.string(Wording.input(literal.letters())) + ")"
          : call("Words.concat", literal.letters().stream().map(this::event));
    } else if (word instanceof Word.Composite || word instanceof Word.And) {
      return applied.apply(
          word instanceof Word.Concat ? "concat" : word instanceof Word.Union ? "union" : "and",
          List.of());
    } else if (word instanceof Word.Forever || word instanceof Word.Not) {
      return applied.apply(word instanceof Word.Not ? "not" : "forever", List.of());
    } else if (word instanceof Word.Lookaround look) {
      return "new Word.Lookaround(%s, %s, %s)"
          .formatted(word(look.body()), look.behind(), look.negated());
    } else if (word instanceof Word.Longest longest) {
      return "new Word.Longest(%s, %s, %s)"
          .formatted(words(longest.earlier()), word(longest.body()), words(longest.later()));
    } else if (word instanceof Word.Repeat repeat) {
      return applied.apply(
          "repeat",
          List.of(
              repeat.min(),
              repeat.max() == Word.Repeat.UNBOUNDED ? "Word.Repeat.UNBOUNDED" : repeat.max()));
    } else if (word instanceof Word.Capture capture) {
      return applied.apply("capture", List.of(JavaText.string(capture.name())));
    } else if (word instanceof Word.Where where) {
      return applied.apply("where", List.of(term(where.condition())));
    } else if (word instanceof Word.CharClass letters) {
      return applied.apply("charClass", List.of(set(letters.set())));
    } else if (word instanceof Word.Insert insert) {
      return applied.apply("insert", List.of(term(insert.term())));
    }
    return word instanceof Word.Event event
        ? event(event.shape())
        : word instanceof Word.Any
            ? "Word.ANY"
            : word instanceof Word.End ? "Word.END" : "Word.NONE";
  }

  private static String set(CodePointSet set) {
    return "CodePointSet.parse(" + JavaText.string(set.toString()) + ")";
  }

  private String event(Letter shape) {
    return call(
        "Words.event",
        Stream.concat(Stream.of(type(shape.type())), shape.fields().stream().map(this::term)));
  }

  private static String converter(Converter converter) {
    UnaryOperator<String> applied = converter.applied();
    return "new Converter(Converter.Operation.%s, %s, %s, %s)"
        .formatted(
            converter.operation(),
            converter.base(),
            converter.width(),
            applied == null
                ? "null"
                : "new TextTable(" + JavaText.numbers(Tables.numbers(applied)) + ")::transform");
  }

  private String terms(List<Term> terms) {
    return call("List.<Term>of", terms.stream().map(this::term));
  }

  private String term(Term term) {
    List<Term> operands = Terms.operands(term);
    if (term instanceof Value value) {
      return "Value.of(" + Expressions.constant(value) + ")";
    } else if (term instanceof Term.Parameter parameter) {
      return term.equals(Term.IT)
          ? "Term.IT"
          : "Terms.parameter(" + JavaText.string(parameter.name()) + ")";
    } else if (term instanceof Term.Arithmetic arithmetic) {
      return "Terms.arithmetic(%s, Term.Operator.%s, %s)"
          .formatted(term(arithmetic.left()), arithmetic.operator(), term(arithmetic.right()));
    } else if (term instanceof Term.Compare compare) {
      return "Terms.compare(%s, Term.Relation.%s, %s)"
          .formatted(term(compare.left()), compare.relation(), term(compare.right()));
    } else if (term instanceof Term.Matches matches) {
      return "Terms.matches(%s, Regex.parse(%s))"
          .formatted(term(matches.string()), JavaText.string(matches.regex().source()));
    } else if (term instanceof Term.InClass test) {
      return "Terms.inClass(%s, %s)".formatted(term(test.string()), set(test.set()));
    } else if (term instanceof Term.Call call) {
      String function =
          call.function() instanceof Builtin.Hex hex
              ? "new Builtin.Hex(" + hex.width() + ")"
              : call.function() instanceof Builtin.Upper ? "Builtin.UPPER" : "Builtin.LOWER";
      return "Terms.call(%s, %s)".formatted(function, term(call.argument()));
    } else if (term instanceof Term.Conversion conversion) {
      return converter(conversion.function()) + ".of(" + term(conversion.argument()) + ")";
    } else if (term instanceof Term.Not not) {
      return "Terms.not(" + term(not.condition()) + ")";
    }
    String function =
        term instanceof Term.All ? "all" : term instanceof Term.Some ? "some" : "concat";
    return term instanceof Term.Wildcard
        ? "Term.WILDCARD"
        : "Terms." + function + "(" + terms(operands) + ")";
  }
}
