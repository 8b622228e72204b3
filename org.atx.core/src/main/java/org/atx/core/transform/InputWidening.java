package org.atx.core.transform;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.Domains;
import org.atx.core.domain.Precision;
import org.atx.core.domain.RegularInput;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Widens triggers: the pattern grows, and the exceptions that the precision cannot keep are
 * dropped.
 */
final class InputWidening<W> {
  private static final long VARIABLE = -1;

  private final Transducer<W> transducer;
  private final Precision precision;
  private final Draft<W> draft;
  private final RegularInput inputs;
  private final Map<Word, Word> widened = new HashMap<>();

  InputWidening(Transducer<W> transducer, Precision precision, Budget budget) {
    this.transducer = transducer;
    this.precision =
        precision instanceof Precision.Fields fields
            ? withoutKeys(fields, transducer.keying())
            : precision;
    this.draft = Draft.copyOf(transducer, budget);
    this.inputs = Domains.input(transducer.alphabet());
  }

  private static Precision withoutKeys(Precision.Fields fields, Keying keying) {
    Set<String> names = new HashSet<>(fields.names());
    keying
        .sitesOf(fields.event())
        .forEach(
            site ->
                site.fields().stream()
                    .filter(index -> index >= 0)
                    .forEach(index -> names.remove(fields.event().fields().get(index).name())));
    return new Precision.Fields(fields.event(), names);
  }

  Transducer<W> widen(Predicate<Transition<W>> chosen) {
    List<Draft.Node<W>> staying = new ArrayList<>();
    for (State state : transducer.states()) {
      Set<Transition<W>> widening =
          transducer.transitions(state).stream()
              .filter(each -> !each.isEpsilon() && chosen.test(each))
              .collect(Collectors.toSet());
      if (state.kind() == State.Kind.ORDINARY && !widening.isEmpty()) {
        if (draft.staysAtEnd(draft.node(state))) {
          staying.add(draft.node(state));
        }
        widen(state, widening);
      }
    }
    draft.keepStaying(staying);
    Transducer<W> wider = draft.build();
    if (!wider.keying().slicesLike(transducer.keying())) {
      throw new IllegalArgumentException(
          "the added pattern has the key in a field where the transducer has none");
    }
    return wider;
  }

  private void widen(State state, Set<Transition<W>> chosen) {
    // The runs of takes with one pattern are observed as one, so these are widened together.
    Set<Word> takes =
        chosen.stream()
            .map(Label::of)
            .filter(Label::isLongTake)
            .map(label -> label.trigger().pattern())
            .collect(Collectors.toSet());
    Map<Word, Draft.Node<W>> underway = new HashMap<>();
    Draft.Node<W> node = draft.node(state);
    node.edges.clear();
    for (Transition<W> transition : transducer.transitions(state)) {
      Draft.Edge<W> edge = draft.edge(transition);
      boolean longTake = edge.label().isLongTake();
      Word pattern = transition.trigger().pattern();
      if (longTake ? !takes.contains(pattern) : !chosen.contains(transition)) {
        node.edges.add(edge);
      } else if (precision instanceof Precision.Including<?> including) {
        node.edges.addAll(
            including.word() instanceof Word more ? including(edge, more) : List.of(edge));
      } else if (!longTake) {
        node.edges.add(edge.with(wider(edge.label().withoutShortTake(draft.outputs))));
      } else if (wider(pattern).equals(pattern)
          || (length(pattern) != VARIABLE && length(pattern) == length(wider(pattern)))) {
        node.edges.add(edge.with(wider(edge.label())));
      } else {
        unfold(node, edge, underway.computeIfAbsent(pattern, key -> underway(node, key)));
      }
    }
    draft.alignTakes(node);
    draft.dropRepeats(node.edges);
  }

  private List<Draft.Edge<W>> including(Draft.Edge<W> edge, Word more) {
    Label<W> label = edge.label().withoutShortTake(draft.outputs);
    Trigger trigger = label.trigger();
    if (label.dependsOnLetterOnly(draft.outputs)
        && trigger.unless().isEmpty()
        && !transducer.keying().isKeyed()) {
      return List.of(edge.with(label.when(Trigger.on(wider(trigger.pattern())))));
    }
    // An alternative would be subject to the exceptions, and could change what is taken or
    // captured.
    return List.of(
        edge,
        edge.with(
            label
                .when(new Trigger(trigger.kind(), more, List.of()))
                .emitting(within(label.output(), Set.of(Term.IT.name())))));
  }

  private Label<W> wider(Label<W> label) {
    Word pattern = wider(label.trigger().pattern());
    List<Word> unless =
        label.trigger().unless().stream()
            .flatMap(
                rival ->
                    survives(rival)
                        ? Stream.of(rival)
                        : rival instanceof Word.Union union
                            ? union.parts().stream().filter(this::survives)
                            : Stream.empty())
            .toList();
    Set<String> bound = new HashSet<>(Patterns.bound(pattern));
    bound.add(Term.IT.name());
    return new Label<>(
        new Trigger(label.trigger().kind(), pattern, unless),
        within(label.output(), bound),
        label.last());
  }

  private Word wider(Word pattern) {
    return widened.computeIfAbsent(pattern, this::widenAroundKey);
  }

  private Word widenAroundKey(Word pattern) {
    if (precision instanceof Precision.Top
        || Collections.disjoint(Words.parameters(pattern), transducer.keying().names())) {
      return inputs.widen(pattern, precision, draft.budget);
    }
    Precision shifted =
        precision instanceof Precision.Lookahead cut
            ? new Precision.Lookahead((int) Math.min(Integer.MAX_VALUE, cut.letters() + 1L))
            : precision;
    return inputs.widen(Matching.afterKey(pattern, transducer.keying()), shifted, draft.budget)
                instanceof Word.Concat wider
            && wider.parts().get(0) instanceof Word.Event
        ? Words.concat(wider.parts().subList(1, wider.parts().size()))
        : pattern;
  }

  private boolean survives(Word rival) {
    return !(precision instanceof Precision.Top) && wider(rival).equals(rival);
  }

  /** An output that covers this one, and uses no parameters but these and the keys. */
  private W within(W output, Set<String> bound) {
    W covering = output;
    Predicate<String> hasValue =
        name -> bound.contains(name) || transducer.keying().names().contains(name);
    for (Precision coarser : List.of(Precision.UNBOUND, Precision.TOP)) {
      if (!draft.outputs.parameters(covering).stream().allMatch(hasValue)) {
        covering = draft.outputs.widen(covering, coarser);
      }
    }
    return covering;
  }

  /**
   * Replaces a take, whose end is no longer known, by transitions that may end it at each letter.
   */
  private void unfold(Draft.Node<W> source, Draft.Edge<W> take, Draft.Node<W> middle) {
    Label<W> wider = wider(take.label());
    Trigger first = Trigger.on(wider.trigger().pattern()).unless(wider.trigger().unless());
    // 'it' was all that the take consumed, and would now be one letter.
    W output = within(wider.output(), Patterns.bound(first.pattern()));
    source.edges.add(take.with(draft.label(first, output)).to(middle));
    if (length(take.label().trigger().pattern()) == VARIABLE) {
      source.edges.add(take.with(draft.label(first, draft.outputs.concat(output, wider.last()))));
    }
    middle.edges.add(take.with(middle.edges.get(0).label().emitting(wider.last())));
    draft.dropRepeats(middle.edges);
  }

  private Draft.Node<W> underway(Draft.Node<W> source, Word pattern) {
    Draft.Node<W> middle = draft.add(draft.freshName(source.name + "_taking"), source.origin);
    Word letters = letters(pattern);
    Word loop = Words.operands(letters).contains(Word.ANY) ? Word.ANY : wider(letters);
    if (transducer.alphabet().isText() && loop instanceof Word.Union) {
      loop = Patterns.codePoints(loop).map(Words::charClass).orElse(loop);
    }
    middle.edges.add(
        new Draft.Edge<>(
            draft.label(Trigger.on(loop), draft.outputs.empty()), middle, source.origin));
    return middle;
  }

  /** A pattern of one letter that matches each letter of each match. */
  private static Word letters(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      return Words.union(literal.letters().stream().map(Words::letter).toList());
    } else if (pattern instanceof Word.Event event) {
      return Words.letter(
          event.shape().map(field -> field instanceof Value ? field : Term.WILDCARD));
    } else if (pattern instanceof Word.Not || pattern instanceof Word.Insert) {
      return Word.ANY;
    } else if (pattern instanceof Word.End) {
      return Word.NONE;
    }
    List<Word> operands = Words.operands(pattern);
    return operands.isEmpty()
        ? pattern
        : Words.union(operands.stream().map(InputWidening::letters).toList());
  }

  /** The number of letters that each match consumes, if that is plain to see. */
  private static long length(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      return literal.size();
    } else if (pattern instanceof Word.Not
        || pattern instanceof Word.Event
        || pattern instanceof Word.CharClass
        || pattern instanceof Word.Any) {
      return 1;
    }
    List<Long> parts = Words.operands(pattern).stream().map(InputWidening::length).toList();
    if (parts.isEmpty() || parts.contains(VARIABLE)) {
      return VARIABLE;
    } else if (pattern instanceof Word.Concat) {
      return parts.stream().mapToLong(Long::longValue).sum();
    } else if (pattern instanceof Word.Repeat repeat) {
      return repeat.min() == repeat.max() ? repeat.min() * parts.get(0) : VARIABLE;
    }
    return Set.copyOf(parts).size() == 1 ? parts.get(0) : VARIABLE;
  }
}
