package org.atx.dsl.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.tooling.WordForms;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * The transitions of a state as a spec would list them, with {@code else} and {@code ordered}
 * recovered where they say the same.
 *
 * @param lines one for each transition, in order
 */
public record Listing<W>(boolean ordered, List<Line<W>> lines) {
  /**
   * A transition as it is written.
   *
   * @param pattern empty for {@code eps}, {@code else} and a deadline
   */
  public record Line<W>(Transition<W> transition, Optional<Word> pattern) {
    /** {@code on}, {@code take}, {@code eps} or {@code else}. */
    public String keyword() {
      if (pattern.isEmpty()) {
        return transition.isEpsilon() ? "eps" : transition.deadline().isPresent() ? "on" : "else";
      }
      return transition.isTake() ? "take" : "on";
    }
  }

  public Listing {
    lines = List.copyOf(lines);
  }

  /** As in {@code ($first, $second)}; nothing for a state without parameters. */
  public static String parameters(State state) {
    return Transition.listed(
        state.parameters().stream().<Term>map(each -> Terms.parameter(each.name())).toList());
  }

  /** The names that have a value before a pattern of a state binds any. */
  static List<String> fixedNames(Transducer<?> transducer, State state) {
    return Stream.concat(
            transducer.keying().names().stream(),
            state.parameters().stream().map(EventType.Field::name))
        .toList();
  }

  /** The listing of a state. */
  public static <W> Listing<W> of(Transducer<W> transducer, State state) {
    List<Transition<W>> transitions = transducer.transitions(state);
    Map<Boolean, List<Trigger>> byElse =
        transitions.stream()
            .filter(each -> !each.isEpsilon() && each.deadline().isEmpty())
            .map(Transition::trigger)
            .collect(Collectors.partitioningBy(Listing::looksLikeElse));
    List<Trigger> rivals = byElse.getOrDefault(false, List.of());
    List<Word> patterns = rivals.stream().map(Trigger::pattern).toList();
    boolean plain = rivals.stream().allMatch(rival -> rival.unless().isEmpty());
    boolean chained = IntStream.range(0, rivals.size()).allMatch(i -> extendsByOne(rivals, i));

    List<String> keys = fixedNames(transducer, state);
    boolean sugared =
        (plain || chained)
            && byElse.getOrDefault(true, List.of()).stream()
                .allMatch(rest -> WordForms.areSameAlternatives(rest.unless(), patterns, keys));
    List<Line<W>> lines = new ArrayList<>();
    for (Transition<W> transition : transitions) {
      Trigger trigger = transition.trigger();
      if (!sugared && !state.parameters().isEmpty()) {
        throw new IllegalArgumentException("a spec cannot say the exceptions in state " + state);
      }
      boolean bare =
          transition.isEpsilon()
              || transition.deadline().isPresent()
              || (sugared && looksLikeElse(trigger));
      lines.add(
          new Line<>(
              transition,
              bare
                  ? Optional.empty()
                  : Optional.of(sugared ? trigger.pattern() : spelledOut(trigger, transducer))));
    }
    return new Listing<>(sugared && !plain, lines);
  }

  /** Whether a trigger excludes what the one before it does, and then that one's pattern. */
  private static boolean extendsByOne(List<Trigger> triggers, int index) {
    List<Word> own = triggers.get(index).unless();
    return own.size() == index
        && (index == 0
            || (own.get(index - 1).equals(triggers.get(index - 1).pattern())
                && own.subList(0, index - 1).equals(triggers.get(index - 1).unless())));
  }

  private static boolean looksLikeElse(Trigger trigger) {
    return trigger.kind() == Trigger.Kind.ON
        && trigger.pattern().equals(Word.ANY)
        && !trigger.unless().isEmpty();
  }

  private static Word spelledOut(Trigger trigger, Transducer<?> owner) {
    Optional<CodePointSet> letters =
        owner.alphabet().isText() && !trigger.unless().isEmpty()
            ? trigger.codePoints()
            : Optional.empty();
    return letters
        .map(
            set ->
                Words.union(Words.charClass(set), trigger.firesAtEnd(owner) ? Word.END : Word.NONE))
        .orElseGet(() -> trigger.asPattern(owner));
  }
}
