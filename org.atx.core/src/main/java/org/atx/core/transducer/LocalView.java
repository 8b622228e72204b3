package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.Internal;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.word.Word;

/**
 * One state of a transducer as a transducer of its own, which the prover can take. The parameters
 * become parts of the key, and so may be anything. Each transition ends in a state that stands for
 * its target with its values, and deadlines are left out.
 *
 * <p>For {@code state held($owner) { on free($owner) -> idle; on take($t) -> held($t) }}, it is
 * {@code per $owner} with the same two patterns, which lead to two different dead ends.
 *
 * @param originals for each transition of the view, the one that it stands for
 * @hidden
 */
@Internal
public record LocalView<W>(Transducer<W> transducer, Map<Transition<W>, Transition<W>> originals) {
  /** With {@code reporting}, a transition with a concern shares its target with no other. */
  public static <W> LocalView<W> of(Transducer<W> whole, State state, boolean reporting) {
    List<String> names = new ArrayList<>(whole.keying().names());
    List<Type> types = new ArrayList<>(whole.keying().types());
    state.parameters().forEach(each -> names.add(each.name()));
    state.parameters().forEach(each -> types.add(each.type()));

    State source =
        new State(0, state.name(), State.Kind.ORDINARY, false, List.of(), state.origin());
    Map<Object, State> states = new LinkedHashMap<>(Map.of(source, source));
    Map<Transition<W>, Transition<W>> originals = new LinkedHashMap<>();
    UnaryOperator<Word> open =
        pattern -> StatePatterns.withVariables(pattern, state, whole.keying());
    for (Transition<W> own : whole.transitions(state)) {
      if (own.isEpsilon() || own.deadline().isPresent()) {
        continue;
      }
      boolean shared =
          own.arguments().stream()
                  .allMatch(argument -> names.containsAll(Terms.parameters(argument)))
              && (!reporting || own.concerns().isEmpty());
      State target =
          states.computeIfAbsent(
              shared ? List.of(own.target(), own.arguments()) : own,
              key ->
                  new State(
                      states.size(),
                      state.name() + "_" + states.size(),
                      State.Kind.BOTTOM,
                      false,
                      List.of(),
                      Origin.NONE));
      Trigger trigger =
          new Trigger(
              own.trigger().kind(),
              open.apply(own.trigger().pattern()),
              own.trigger().unless().stream().map(open).toList());
      originals.put(
          new Transition<>(
              source,
              trigger,
              own.output(),
              own.lastOutput(),
              target,
              own.origin(),
              own.isImplied(),
              Transition.Extras.NONE),
          own);
    }

    W empty = whole.outputs().empty();
    List<List<Transition<W>>> outgoing =
        new ArrayList<>(Collections.nCopies(states.size(), List.of()));
    outgoing.set(0, List.copyOf(originals.keySet()));
    return new LocalView<>(
        new Transducer<>(
            whole.name(),
            whole.alphabet(),
            whole.outputs(),
            new Keying(names, types, Set.of()),
            List.copyOf(states.values()),
            List.of(new Transducer.Start<>(source, empty, Origin.NONE)),
            outgoing,
            Collections.nCopies(states.size(), empty)),
        originals);
  }
}
