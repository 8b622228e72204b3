package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Internal;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Finds out which parts of the key a run may know in each state. These are the enable sets of Chen,
 * Meredith, Jin and Roşu. A set of parts is a bit mask.
 *
 * <p>With {@code per $list, $i}, a first {@code on create($list, $i)} leads on with both parts. So
 * no run with one part ever leaves the initial state, and none has to be kept.
 *
 * @hidden
 */
@Internal
public final class PartialKeys<W> {
  private static final int MOST_PARTS = 16;

  private record Known(State state, int parts) {}

  private final Transducer<W> transducer;
  private final List<String> names;
  private final int whole;
  private Optional<State> observed = Optional.empty();
  private Optional<Transition<W>> product = Optional.empty();

  private PartialKeys(Transducer<W> transducer) {
    this.transducer = transducer;
    this.names = transducer.keying().names();
    this.whole = (1 << names.size()) - 1;
    if (names.size() > MOST_PARTS) {
      throw new LimitExceededException(
          "a key that events carry in parts has at most " + MOST_PARTS);
    }
    for (Transducer.Start<W> start : transducer.starts()) {
      firstParts().forEach(parts -> requireKnown(start.arguments(), parts, start.origin()));
    }
    Graphs.reachable(
        transducer.starts().stream().map(start -> new Known(start.state().control(), 0)).toList(),
        this::successors);
  }

  /**
   * The analysis of a transducer with partial keys.
   *
   * @throws InvalidTransducerException if a run may need a part of the key that it does not know
   */
  public static <W> PartialKeys<W> of(Transducer<W> transducer) {
    return transducer.<PartialKeys<W>>derived(PartialKeys.class, PartialKeys::new);
  }

  /** The parts of the key that a site has. */
  public static int parts(Keying.Site site) {
    return IntStream.range(0, site.fields().size())
        .filter(i -> site.fields().get(i) >= 0)
        .map(i -> 1 << i)
        .sum();
  }

  /**
   * A state in which an event may make the runs of all keys that share a part emit, report or get
   * stuck. Then it matters which keys there are, and each needs a run.
   */
  public Optional<State> observedInPart() {
    return observed;
  }

  /** A transition that pairs each run with a part that has nothing in common with its own. */
  public Optional<Transition<W>> product() {
    return product;
  }

  private List<Integer> firstParts() {
    return transducer.keying().sites().stream().map(PartialKeys::parts).distinct().toList();
  }

  private List<Known> successors(Known from) {
    List<Known> next = new ArrayList<>();
    State state = from.state;
    if (!StatePatterns.isTotal(transducer, state) && Closure.regular(transducer).isRest(state)) {
      observed = observed.or(() -> Optional.of(state));
    }
    for (Transition<W> transition : transducer.transitions(state)) {
      for (int carried : carried(transition.trigger().pattern())) {
        boolean idle = StatePatterns.isIdle(transducer, transition);
        if (!idle
            && product.isEmpty()
            && from.parts != 0
            && carried != 0
            && (from.parts & carried) == 0) {
          product = Optional.of(transition);
        }
        int known = from.parts | carried;
        for (int parts : known == 0 ? firstParts() : List.of(known)) {
          requireKnown(needs(transition), parts, transition.origin());
          if (parts != whole && !idle) {
            next.add(new Known(transition.target(), parts));
            observed = observed.or(() -> Optional.of(state).filter(same -> shows(transition)));
          }
        }
      }
    }
    return next;
  }

  private boolean shows(Transition<W> transition) {
    return !transition.concerns().isEmpty()
        || !transition.target().concerns().isEmpty()
        || Stream.of(
                transition.output(),
                transition.lastOutput(),
                transducer.entryOutput(transition.target()))
            .anyMatch(output -> !output.equals(transducer.outputs().empty()))
        || Closure.regular(transducer).isDivergent(transition.target());
  }

  /** For each way to match a letter, the parts that it is sure to carry. */
  private Set<Integer> carried(Word pattern) {
    Set<Integer> ways = new TreeSet<>();
    if (pattern instanceof Word.Event event) {
      ways.add(parts(Keying.Site.of(event.shape(), names)));
    } else if (pattern instanceof Word.Union
        || pattern instanceof Word.Where
        || pattern instanceof Word.Capture) {
      Words.operands(pattern).forEach(operand -> ways.addAll(carried(operand)));
    } else if (pattern instanceof Word.And and) {
      return and.operands().stream()
          .map(this::carried)
          .reduce(
              Set.of(0),
              (some, more) ->
                  some.stream()
                      .flatMap(a -> more.stream().map(b -> a | b))
                      .collect(Collectors.toSet()));
    } else {
      ways.add(0);
    }
    return ways;
  }

  private static List<Term> needs(Transition<?> transition) {
    List<Term> terms = new ArrayList<>(transition.arguments());
    transition.deadline().ifPresent(deadline -> terms.addAll(deadline.terms()));
    addConditions(transition.trigger().pattern(), terms);
    return terms;
  }

  private static void addConditions(Word pattern, List<Term> terms) {
    if (pattern instanceof Word.Where where) {
      terms.add(where.condition());
    }
    Words.operands(pattern).forEach(operand -> addConditions(operand, terms));
  }

  private void requireKnown(List<Term> terms, int parts, Origin origin) {
    for (Term term : terms) {
      for (String name : Terms.parameters(term)) {
        if (names.contains(name) && (parts >> names.indexOf(name) & 1) == 0) {
          throw new InvalidTransducerException(
              "a run can get here before any event has carried $%s, so only an output may use it"
                  .formatted(name),
              origin);
        }
      }
    }
  }
}
