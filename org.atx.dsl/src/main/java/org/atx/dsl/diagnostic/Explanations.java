package org.atx.dsl.diagnostic;

import java.util.List;
import java.util.stream.Collectors;
import org.atx.core.decide.Difference;
import org.atx.core.decide.Nondeterminism;
import org.atx.core.decide.Relation;
import org.atx.core.domain.OutputDomain;
import org.atx.core.run.ActiveState;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Puts the evidence of core's decisions into words. */
public final class Explanations {
  private static final int LONGEST_QUOTE = 300;

  private Explanations() {}

  /** An input in the syntax of the language. */
  public static String input(List<Letter> letters) {
    return letters.isEmpty()
        ? "the empty input"
        : Wording.shortened(WordPrinter.print(Words.literal(letters)), LONGEST_QUOTE);
  }

  /** An output in the syntax of the language, cut if it is long. */
  public static <W> String output(OutputDomain<W> outputs, W word) {
    return Wording.shortened(outputs.print(word), LONGEST_QUOTE);
  }

  /** A moment of a run on an input, such as "after letter 2". */
  private static String moment(int position, List<Letter> input) {
    if (position == 0) {
      return "at the start";
    }
    return position > input.size() ? "after the end" : "after letter " + position;
  }

  /** On which input which two states are active. */
  public static String of(Nondeterminism<?> found) {
    String states =
        "%s and %s are both active"
            .formatted(state(found.states().get(0)), state(found.states().get(1)));
    return found.position() == 0
        ? states + " at the start"
        : "on %s, %s %s"
            .formatted(input(found.input()), states, moment(found.position(), found.input()));
  }

  private static String state(ActiveState<?> active) {
    return active
        .taking()
        .map(take -> "'take " + WordPrinter.print(take.trigger().pattern()) + "'")
        .orElse(active.label());
  }

  /** On which input two transducers differ, and what each does there. */
  public static <W> String of(
      Difference<W> difference, OutputDomain<W> outputs, String left, String right) {
    return "on %s, %s, %s %s, but %s %s"
        .formatted(
            input(difference.input()),
            moment(difference.position(), difference.input()),
            left,
            side(difference.aspect(), difference.left(), outputs),
            right,
            side(difference.aspect(), difference.right(), outputs));
  }

  /** What one side of a difference does, such as "has emitted "a"". */
  private static <W> String side(
      Difference.Aspect aspect, List<ActiveState<W>> states, OutputDomain<W> outputs) {
    List<ActiveState<W>> accepting = states.stream().filter(ActiveState::isAccepting).toList();
    if (states.isEmpty()) {
      return "is stuck";
    }
    return switch (aspect) {
      case OUTPUT -> "has emitted " + outputs(states, outputs);
      case ACCEPTANCE, ACCEPTED_OUTPUT ->
          accepting.isEmpty() ? "does not accept" : "accepts with " + outputs(accepting, outputs);
      case CONCERNS -> {
        List<String> concerns =
            accepting.stream()
                .flatMap(active -> active.state().concerns().stream())
                .distinct()
                .toList();
        yield concerns.isEmpty() ? "has no concern" : "has concern " + String.join(", ", concerns);
      }
    };
  }

  private static <W> String outputs(List<ActiveState<W>> states, OutputDomain<W> outputs) {
    return states.stream()
        .map(
            active ->
                output(outputs, active.output())
                    + (states.size() > 1 ? " in " + state(active) : ""))
        .collect(Collectors.joining(" and "));
  }

  /** That a relation holds, or does not. */
  public static String claim(String left, Relation relation, String right, boolean holds) {
    String template =
        switch (relation) {
          case EQUIVALENT -> holds ? "%s is equivalent to %s" : "%s is not equivalent to %s";
          case REFINES -> holds ? "%s refines %s" : "%s does not refine %s";
          case SAME_RESULT ->
              holds ? "%s has the same result as %s" : "%s does not have the same result as %s";
        };
    return template.formatted(left, right);
  }
}
