package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Internal;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Puts values in the place of a state's parameters in its patterns, and reads off which events a
 * pattern may start with.
 *
 * @hidden
 */
@Internal
public final class StatePatterns {
  private final Bindings values;
  private int captures;

  private StatePatterns(Bindings values) {
    this.values = values;
  }

  /** The pattern for one bound state. */
  public static Word withValues(Word pattern, State state) {
    return state.values().isEmpty() ? pattern : new StatePatterns(state.bindings()).bind(pattern);
  }

  /** The pattern for any values: the parameters are the variables after those of the key. */
  public static Word withVariables(Word pattern, State state, Keying keying) {
    if (state.parameters().isEmpty()) {
      return pattern;
    }
    List<Term> variables = new ArrayList<>();
    state
        .parameters()
        .forEach(
            each ->
                variables.add(
                    new Term.Variable(keying.names().size() + variables.size(), each.type())));
    return withValues(pattern, state.with(variables));
  }

  private Word bind(Word pattern) {
    if (pattern instanceof Word.Capture capture && values.get(capture.name()).isPresent()) {
      return equalTo(values.get(capture.name()).get(), bind(capture.body()));
    } else if (pattern instanceof Word.Insert insert
        && values.apply(insert.term()) instanceof Term.Variable variable) {
      return equalTo(
          variable, variable.type() == Type.CODE_POINT ? Word.ANY : Words.star(Word.ANY));
    } else if (pattern instanceof Word.Where where) {
      return Words.where(bind(where.body()), values.apply(where.condition()));
    }
    return Words.operands(pattern).isEmpty()
        ? Words.mapTerms(pattern, values::apply)
        : Words.mapOperands(pattern, this::bind);
  }

  private Word equalTo(Term value, Word body) {
    String name = "<value " + ++captures + ">";
    return Words.where(Words.capture(body, name), Terms.equal(Terms.parameter(name), value));
  }

  /** The parts of a pattern that look behind. */
  public static List<Word> lookbehinds(Word pattern) {
    return pattern instanceof Word.Lookaround look && look.behind()
        ? List.of(pattern)
        : Words.operands(pattern).stream()
            .flatMap(operand -> lookbehinds(operand).stream())
            .toList();
  }

  /** False only if no match starts with a letter of this type; empty stands for the end. */
  public static boolean mayStartWith(Word pattern, Optional<EventType> type) {
    if (pattern instanceof Word.Event event) {
      return type.equals(Optional.of(event.shape().type()));
    } else if (pattern instanceof Word.Literal literal && literal.size() > 0) {
      return type.equals(Optional.of(literal.letters().get(0).type()));
    } else if (pattern instanceof Word.Any || pattern instanceof Word.Not) {
      return type.isPresent();
    } else if (pattern instanceof Word.End) {
      return type.isEmpty();
    } else if (pattern instanceof Word.Union
        || pattern instanceof Word.Where
        || pattern instanceof Word.Capture) {
      return Words.operands(pattern).stream().anyMatch(part -> mayStartWith(part, type));
    } else if (pattern instanceof Word.And and) {
      return and.operands().stream().allMatch(part -> mayStartWith(part, type));
    }
    return !(pattern instanceof Word.None);
  }

  /** Whether it is plain to see that some transition of a state fires at each letter. */
  public static <W> boolean isTotal(Transducer<W> transducer, State state) {
    List<Trigger> triggers =
        transducer.transitions(state).stream().map(Transition::trigger).toList();
    Set<Word> earlier = new HashSet<>();
    for (Trigger trigger : triggers) {
      if (!trigger.pattern().equals(Word.ANY) && earlier.containsAll(trigger.unless())) {
        earlier.add(trigger.pattern());
      }
    }
    return triggers.stream()
        .anyMatch(
            trigger -> trigger.pattern().equals(Word.ANY) && earlier.containsAll(trigger.unless()));
  }

  /** Whether firing a transition changes nothing, and shows nothing. */
  public static <W> boolean isIdle(Transducer<W> transducer, Transition<W> transition) {
    W empty = transducer.outputs().empty();
    return transition.isLoop()
        && !transition.isTake()
        && transition.concerns().isEmpty()
        && transition.output().equals(empty)
        && transducer.entryOutput(transition.source()).equals(empty)
        && transducer.transitions(transition.source()).stream().noneMatch(Transition::isEpsilon);
  }
}
