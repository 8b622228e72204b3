package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.decide.Decider;
import org.atx.core.domain.Artifacts;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.tooling.Dispatch;
import org.atx.core.tooling.Dispatch.Attempt;
import org.atx.core.tooling.WordForms;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.dsl.generator.Expressions.Expression;

/**
 * A deterministic transducer as Java statements: a method for each state. It is what the template
 * of a class on {@code Runs} fills in.
 */
final class MachineCode<W> {
  /**
   * A method stays below the 8,000 bytes that the JIT compiles, and a class below its 65,535
   * constants.
   */
  private static final int MOST_TRANSITIONS_IN_A_METHOD = 40;

  private static final int MOST_PATTERNS_IN_A_METHOD = 100;

  private static final int MOST_STATES_IN_A_CLASS = 200;
  private static final int MOST_TRANSITIONS_IN_A_CLASS = 500;

  /** A transition: if the condition holds, the statements run and return. */
  record Branch(String comment, String condition, List<String> statements) {}

  /** A method for some transitions of a state. If none fires, it returns {@code otherwise}. */
  record Body(List<String> preamble, List<Branch> branches, String otherwise) {}

  record StateCode(int number, String method, String doc, Body body) {}

  /** Further transitions of a large state, in a nested class of their own. */
  record Overflow(int number, Body body, Constants constants) {}

  /** The states that share a nested class. */
  record Group(int number, List<StateCode> states, Constants constants) {}

  final List<Group> groups = new ArrayList<>();
  final List<Overflow> overflows = new ArrayList<>();
  final Constants constants = new Constants();
  final List<String> start;
  final RoutingCode routing;

  /** For each state that has deadlines, the earliest. */
  final Map<String, String> deadlines = new LinkedHashMap<>();

  private final Unit unit;
  private final Transducer<W> transducer;
  private final Dispatch<W> dispatch;
  private final Names methods = Names.methods();
  private final boolean looksAhead;

  private MachineCode(Unit unit, Transducer<W> transducer) {
    this.unit = unit;
    this.transducer = transducer;
    this.dispatch = new Dispatch<>(transducer);
    this.looksAhead =
        transducer.states().stream()
            .flatMap(state -> dispatch.patterns(state).stream())
            .anyMatch(PatternCode::readsQueue);
    if (transducer.transitions().stream()
        .anyMatch(
            move ->
                move.isEpsilon()
                    && move.source().parameters().size() + move.arguments().size() > 0)) {
      throw new LimitExceededException("epsilon moves with values need the general engine");
    }
    int transitions = 0;
    for (State state : transducer.states()) {
      transitions += transducer.transitions(state).size();
      if (groups.isEmpty()
          || transitions > MOST_TRANSITIONS_IN_A_CLASS
          || last().states.size() == MOST_STATES_IN_A_CLASS) {
        groups.add(new Group(groups.size() + 1, new ArrayList<>(), new Constants()));
        transitions = transducer.transitions(state).size();
      }
      last().states.add(state(state, last().constants));
    }
    Transducer.Start<W> first = transducer.starts().get(0);
    start =
        arrival(
            Closure.regular(transducer).initial(),
            values(
                first.state().control(),
                first.arguments(),
                new Expressions(PatternCode.key(transducer.keying()), constants)),
            "1");
    routing = new RoutingCode(unit, dispatch, constants);
  }

  /** The code, unless the transducer needs the general engine. */
  static Optional<MachineCode<?>> of(Unit unit, Budget budget) {
    try {
      return !unit.transducer.isComposition() && Decider.within(budget).isFunction(unit.transducer)
          ? Optional.of(new MachineCode<>(unit, unit.transducer))
          : Optional.empty();
    } catch (LimitExceededException doesNotFit) {
      return Optional.empty();
    }
  }

  private Group last() {
    return groups.get(groups.size() - 1);
  }

  /** Whether some pattern reads the queue of letters. */
  boolean looksAhead() {
    return looksAhead;
  }

  /** The values of the initial state, if it has some, and a run that is back there is forgotten. */
  Optional<String> restingValues() {
    Transducer.Start<W> first = transducer.starts().get(0);
    return rests()
        ? values(first.state().control(), first.arguments(), new Expressions(Map.of(), constants))
            .map(array -> constants.of("Object[]", "INITIAL", array))
        : Optional.empty();
  }

  String initial() {
    return Closure.regular(transducer).initial().keySet().stream()
        .map(MachineCode::number)
        .findFirst()
        .orElse("STUCK");
  }

  /** Whether a run that is back in the initial state is as good as a fresh one. */
  boolean rests() {
    return dispatch.forgetsRestingRuns();
  }

  /** The lines that {@code Runs.describe} reads. */
  String descriptions() {
    return JavaText.blocks(
        transducer.states().stream()
            .map(
                state ->
                    String.join(
                        " ",
                        Stream.concat(
                                Stream.of(
                                    state.signature(), state.isAccepting() ? "accepting" : "-"),
                                state.concerns().stream())
                            .toList()))
            .toList());
  }

  private static String number(State state) {
    return state.index() + " /* " + JavaText.comment(state.name()) + " */";
  }

  private StateCode state(State state, Constants own) {
    List<Attempt<W>> attempts = dispatch.attempts(state);
    String otherwise = "letter == END ? 1 : STUCK";
    int end = attempts.size();
    for (; end > MOST_TRANSITIONS_IN_A_METHOD; end -= MOST_TRANSITIONS_IN_A_METHOD) {
      Constants apart = new Constants();
      List<Attempt<W>> part = attempts.subList(end - MOST_TRANSITIONS_IN_A_METHOD, end);
      overflows.add(new Overflow(overflows.size() + 1, body(state, part, otherwise, apart), apart));
      otherwise = "overflow" + overflows.size() + ".step(run, letter)";
    }
    Body body = body(state, attempts.subList(0, end), otherwise, own);
    Map<String, Expression> known = PatternCode.known(transducer.keying(), state, "run.values");
    List<Branch> branches = new ArrayList<>();
    for (Attempt<W> attempt : dispatch.deadlines(state)) {
      Deadline deadline = attempt.transition().deadline().orElseThrow();
      Expressions expressions = new Expressions(known, own);
      branches.add(
          branch(
              attempt,
              dispatch.deadlines(state).size() == 1
                  ? "letter instanceof Instant"
                  : "letter instanceof Instant && letter.equals(" + expressions.due(deadline) + ")",
              expressions,
              "1"));
      deadlines.merge(
          number(state),
          new Expressions(known, constants).due(deadline),
          "Deadlines.earlier(%s, %s)"::formatted);
    }
    branches.addAll(body.branches);
    return new StateCode(
        state.index(),
        methods.give("in" + Names.upperCamel(state.name())),
        JavaText.javadoc(unit.docs.states().getOrDefault(state.name(), "")),
        new Body(body.preamble, branches, body.otherwise));
  }

  private Body body(State state, List<Attempt<W>> attempts, String otherwise, Constants own) {
    Map<Integer, Dispatch.Test> tests = new TreeMap<>();
    for (Attempt<W> attempt : attempts) {
      tests.put(attempt.test().number(), attempt.test());
      attempt.rivals().forEach(rival -> tests.putIfAbsent(rival.number(), rival));
    }
    if (tests.size() > MOST_PATTERNS_IN_A_METHOD) {
      throw new LimitExceededException("a transition of " + state + " has too many rivals");
    }
    Map<Integer, PatternCode> patterns = new TreeMap<>();
    tests.forEach(
        (index, test) ->
            patterns.put(
                index,
                PatternCode.of(
                    test.pattern(), "match" + (index + 1), test.measured(), state, unit, own)));
    return new Body(
        patterns.values().stream().flatMap(pattern -> pattern.statements().stream()).toList(),
        attempts.stream().map(attempt -> branch(attempt, patterns, own)).toList(),
        otherwise);
  }

  private Branch branch(Attempt<W> move, Map<Integer, PatternCode> patterns, Constants own) {
    PatternCode pattern = Objects.requireNonNull(patterns.get(move.test().number()));
    StringJoiner condition = new StringJoiner(" && ").add(pattern.condition());
    move.rivals().stream()
        .map(rival -> Objects.requireNonNull(patterns.get(rival.number())).condition())
        .forEach(rival -> condition.add(rival.contains(" ") ? "!(" + rival + ")" : "!" + rival));
    String letters = move.transition().isTake() ? pattern.letters() : "1";
    Map<String, Expression> values = new HashMap<>(pattern.values());
    values.put(
        Term.IT.name(),
        Expression.untyped(
            letters.equals("1")
                ? "consumed(letter)"
                : "Backtracker.captured(run, 0, " + letters + ")"));
    return branch(move, condition.toString(), new Expressions(values, own), letters);
  }

  private Branch branch(
      Attempt<W> move, String condition, Expressions expressions, String letters) {
    Transition<W> transition = move.transition();
    List<String> statements = new ArrayList<>();
    transition
        .concerns()
        .forEach(concern -> statements.add("concern(run, " + JavaText.string(concern) + ", 1);"));
    if (move.silenced()) {
      statements.add("return STUCK;");
    } else {
      Optional<String> values =
          transition.source().parameters().isEmpty()
              ? values(transition.target(), transition.arguments(), expressions)
              : Optional.of(
                  transition.isLoop()
                      ? "run.values"
                      : values(transition.target(), transition.arguments(), expressions)
                          .orElse("NO_VALUES"));
      statements.addAll(emit(transition.output(), expressions, "1"));
      statements.addAll(arrival(move.arrivals(), values, letters));
    }
    return new Branch(JavaText.comment(transition.toString()), condition, statements);
  }

  /** The array of values for a target, if it has parameters. */
  private static Optional<String> values(
      State target, List<Term> arguments, Expressions expressions) {
    return Optional.of(
            IntStream.range(0, arguments.size())
                .mapToObj(
                    i -> expressions.stored(arguments.get(i), target.parameters().get(i).type()))
                .collect(Collectors.joining(", ", "new Object[] {", "}")))
        .filter(array -> !arguments.isEmpty());
  }

  private List<String> arrival(Map<State, W> closure, Optional<String> values, String letters) {
    if (closure.size() != 1) {
      return List.of("return drop(run, " + letters + ");");
    }
    Map.Entry<State, W> only = closure.entrySet().iterator().next();
    List<String> statements = new ArrayList<>();
    values.ifPresent(array -> statements.add("Object[] next = " + array + ";"));
    statements.addAll(
        emit(
            only.getValue(),
            new Expressions(
                PatternCode.known(transducer.keying(), only.getKey(), "next"), constants),
            letters));
    statements.add(
        "return enter(run, %s, %s%s);"
            .formatted(number(only.getKey()), letters, values.isPresent() ? ", next" : ""));
    return statements;
  }

  /** Only a run that has its whole key emits. */
  private List<String> emit(W output, Expressions expressions, String letters) {
    List<String> statements = pass(output, expressions, letters);
    return statements.isEmpty() || !transducer.keying().isPartial()
        ? statements
        : List.of("if (run.isWhole()) {\n  " + String.join("\n  ", statements) + "\n}");
  }

  /** The statements for an output that comes with the last of so many letters. */
  private List<String> pass(W output, Expressions expressions, String letters) {
    boolean held =
        looksAhead
            && transducer.keying().isKeyed()
            && !transducer.hasDeadlines()
            && !transducer.keying().isPartial();
    UnaryOperator<String> pass =
        value -> (held ? "hold(run, " + letters + ", " : "deliver(") + value + ");";
    if (output instanceof Artifacts set) {
      return set.terms().stream()
          .map(artifact -> pass.apply(expressions.as(artifact, Type.STRING)))
          .toList();
    }
    List<String> statements = new ArrayList<>();
    for (Word piece : WordForms.pieces((Word) output)) {
      if (unit.emits == Unit.Emits.TEXT) {
        Term text =
            piece instanceof Word.Insert insert
                ? insert.term()
                : Terms.captured(((Word.Literal) piece).letters());
        statements.add(pass.apply(expressions.as(text, Type.STRING)));
      } else if (piece instanceof Word.Insert insert) {
        statements.add(pass.apply(expressions.of(insert.term()).java()));
      } else {
        for (Letter letter :
            piece instanceof Word.Event event
                ? List.of(event.shape())
                : ((Word.Literal) piece).letters()) {
          JavaEvent event = unit.event(letter.type());
          String arguments =
              IntStream.range(0, letter.fields().size())
                  .mapToObj(
                      i -> expressions.as(letter.fields().get(i), event.fields().get(i).type()))
                  .collect(Collectors.joining(", ", "(", ")"));
          statements.add(
              held
                  ? pass.apply("List.of(new " + event.record() + arguments + ")")
                  : "listener." + event.method() + arguments + ";");
        }
      }
    }
    return statements;
  }
}
