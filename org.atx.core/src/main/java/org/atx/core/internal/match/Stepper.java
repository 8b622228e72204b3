package org.atx.core.internal.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * Takes a residual over one letter: a partial derivative (Antimirov), with the strands kept in the
 * order of preference as in Pike's machine. After "a", the pattern {@code "ab" | "a"} has an
 * unfinished strand that awaits "b", and a finished one. A step is linear in the pattern, times the
 * sets of values that strands remember.
 */
final class Stepper {
  /** A strand in the middle of a step. */
  private record Draft(Strand strand, List<Mark> marks) {
    Node node() {
      return strand.node();
    }

    Draft with(Strand changed) {
      return new Draft(changed, marks);
    }

    Draft at(Node node) {
      return with(strand.movedTo(node));
    }

    Draft noting(Mark mark) {
      return new Draft(strand, Strand.plus(marks, mark));
    }
  }

  private static final int BEFORE_LETTER = 0;
  private static final int AFTER_LETTER = 1;

  private final Program program;
  private final Letter letter;
  private final Oracle oracle;
  private final boolean atEnd;

  Stepper(Program program, Letter letter, Oracle oracle) {
    this.program = program;
    this.letter = letter;
    this.oracle = oracle;
    this.atEnd = letter.equals(Program.END);
  }

  /** {@code late} holds the awaited parameters that the pattern around this one has bound. */
  Residual.Transit step(Residual residual, Map<String, Term> late) {
    Map<Strand, Residual.Origin> unfinished = new LinkedHashMap<>();
    Map<Strand, Residual.Origin> finished = new LinkedHashMap<>();
    Set<Strand> visited = new HashSet<>();
    for (int index = 0; index < residual.size(); index++) {
      Strand strand = residual.strands().get(index);
      for (Map.Entry<String, Term> entry : late.entrySet()) {
        strand = strand.binding(entry.getKey(), entry.getValue());
      }
      for (Draft draft : advance(new Draft(strand, List.of()), residual.isFresh(), visited)) {
        Strand settled = atEnd && !draft.strand.isFinished() ? null : settle(draft.strand);
        if (settled != null) {
          (settled.isFinished() ? finished : unfinished)
              .putIfAbsent(settled, new Residual.Origin(index, draft.marks));
        }
      }
    }
    for (Map.Entry<Strand, Residual.Origin> entry : finished.entrySet()) {
      // A rival that has surely matched has done its work once it has cut off the shorter matches.
      if (!entry.getKey().isCertain() || !entry.getKey().node().rival) {
        unfinished.put(entry.getKey(), entry.getValue());
      }
      if (entry.getKey().isCertain()) {
        break;
      }
    }
    if (program.hasRivals()
        && unfinished.keySet().stream().allMatch(strand -> strand.node().rival)) {
      unfinished.clear();
    }
    Residual next = new Residual(program, List.copyOf(unfinished.keySet()), false, false);
    return new Residual.Transit(letter, next, List.copyOf(unfinished.values()));
  }

  private List<Draft> advance(Draft draft, boolean fresh, Set<Strand> visited) {
    if (!fresh && draft.strand.isFinished()) {
      return List.of(draft);
    }
    List<Draft> advanced = new ArrayList<>();
    for (Draft ready : fresh ? close(draft, BEFORE_LETTER, new HashSet<>()) : List.of(draft)) {
      // A strand that is finished before its first letter matched the empty word, which does not
      // count.
      Draft read = ready.strand.isFinished() ? null : consume(ready);
      if (read != null) {
        for (Draft closed : close(grow(read), AFTER_LETTER, visited)) {
          advanced.add(closed.strand.isFinished() ? closed.noting(Mark.FINISH) : closed);
        }
      }
    }
    return advanced;
  }

  private Draft grow(Draft draft) {
    List<Capture.Progress> open = draft.strand.open();
    return open.isEmpty() || atEnd
        ? draft
        : draft.with(
            draft.strand.withOpen(
                open.stream().map(progress -> progress.after(letter, oracle)).toList()));
  }

  private @Nullable Draft consume(Draft draft) {
    Node node = draft.node();
    if (node instanceof Node.Conjunction both) {
      Draft left = consume(draft.at(both.left));
      Draft right = left == null ? null : consume(left.at(both.right));
      return left == null || right == null
          ? null
          : right.at(new Node.Conjunction(left.node(), right.node(), both.next, true));
    } else if (node instanceof Node.Read read) {
      return read(draft.at(read.next), read.letter);
    } else if (node instanceof Node.Echo echo) {
      return oracle.holds(Terms.sameLetters(echo.letters.subList(0, 1), List.of(letter)))
          ? draft.at(Node.Echo.of(echo.letters.subList(1, echo.letters.size()), echo.next))
          : null;
    } else if (node instanceof Node.Avoid avoid) {
      Strand strand = draft.strand;
      return atEnd
          ? null
          : draft.with(
              strand.avoiding(avoid.forbidden.startWith(strand.values())).movedTo(avoid.next));
    }
    return draft; // An operand of 'and' that is done waits for the other.
  }

  private @Nullable Draft read(Draft draft, Word expected) {
    if (atEnd || expected instanceof Word.End) {
      return atEnd && expected instanceof Word.End ? draft : null;
    } else if (expected instanceof Word.Literal literal) {
      return oracle.holds(Terms.sameLetters(List.of(letter), literal.letters())) ? draft : null;
    } else if (expected instanceof Word.CharClass charClass) {
      return oracle.holds(Terms.inClass(letter.fields().get(0), charClass.set())) ? draft : null;
    } else if (expected instanceof Word.Event event) {
      return event.shape().type().equals(letter.type())
          ? readFields(draft, event.shape().fields())
          : null;
    } else if (expected instanceof Word.Insert insert
        && insert.term() instanceof Term.Parameter parameter) {
      String name = parameter.name();
      Draft noted =
          draft
              .noting(new Mark(Mark.Kind.OPEN, name, BEFORE_LETTER))
              .noting(new Mark(Mark.Kind.CLOSE, name, AFTER_LETTER));
      return unify(noted, name, Terms.captured(List.of(letter)));
    }
    return draft;
  }

  private @Nullable Draft readFields(Draft draft, List<Term> expected) {
    Draft read = draft;
    for (int i = 0; i < expected.size() && read != null; i++) {
      Term field = letter.fields().get(i);
      if (expected.get(i) instanceof Term.Parameter parameter) {
        read =
            unify(
                read.noting(new Mark(Mark.Kind.FIELD, parameter.name(), i)),
                parameter.name(),
                field);
      } else if (!(expected.get(i) instanceof Term.Wildcard)
          && !oracle.holds(Terms.equal(field, expected.get(i)))) {
        read = null;
      }
    }
    return read;
  }

  private @Nullable Draft unify(Draft draft, String name, Term value) {
    Term bound = draft.strand.values().get(name);
    if (bound != null) {
      return oracle.holds(same(bound, value)) ? draft : null;
    }
    return draft.with(
        program.awaited().contains(name)
            ? draft.strand.deferring(Terms.equal(Terms.parameter(name), value))
            : draft.strand.binding(name, value));
  }

  private static Term same(Term left, Term right) {
    boolean words = left instanceof Term.Sequence || right instanceof Term.Sequence;
    return words ? Terms.sameLetters(letters(left), letters(right)) : Terms.equal(left, right);
  }

  /**
   * Follows all moves that read nothing, and returns the drafts that wait for a letter, best first.
   */
  private List<Draft> close(Draft from, int place, Set<Strand> visited) {
    List<Draft> ready = new ArrayList<>();
    Deque<Draft> stack = new ArrayDeque<>(List.of(from));
    while (!stack.isEmpty()) {
      Draft draft = stack.pop();
      if (visited.add(draft.strand)) {
        List<Draft> followers = follow(draft, place);
        if (followers == null) {
          ready.add(draft);
          continue;
        }
        for (int i = followers.size() - 1; i >= 0; i--) {
          stack.push(followers.get(i));
        }
      }
    }
    return ready;
  }

  /** The drafts after one move that reads nothing; null if the draft waits for a letter. */
  private @Nullable List<Draft> follow(Draft draft, int place) {
    Node node = draft.node();
    if (node instanceof Node.Choice choice) {
      return choice.options.stream().map(draft::at).toList();
    } else if (node instanceof Node.Behind behind) {
      return oracle.follows(behind.look.body()) == behind.look.negated()
          ? List.of()
          : List.of(draft.at(behind.next));
    } else if (node instanceof Node.Ahead ahead) {
      Strand waiting = draft.strand.avoiding(ahead.forbidden.startWith(draft.strand.values()));
      return place == BEFORE_LETTER ? List.of() : List.of(draft.with(waiting.movedTo(ahead.next)));
    } else if (node instanceof Node.Check check) {
      Strand checked = require(draft.strand.movedTo(check.next), check.condition);
      return checked == null ? List.of() : List.of(draft.with(checked));
    } else if (node instanceof Node.Boundary boundary) {
      Draft crossed = cross(draft.at(boundary.next), boundary, place);
      return crossed == null ? List.of() : List.of(crossed);
    } else if (node instanceof Node.Conjunction both) {
      return followConjunction(draft, both, place);
    } else if (node instanceof Node.Read read
        && read.letter instanceof Word.Insert insert
        && insert.term() instanceof Term.Parameter parameter) {
      Term value = draft.strand.values().get(parameter.name());
      return value == null ? null : List.of(draft.at(Node.Echo.of(letters(value), read.next)));
    }
    return null;
  }

  private @Nullable List<Draft> followConjunction(Draft draft, Node.Conjunction both, int place) {
    List<Draft> followers = new ArrayList<>();
    for (Draft left : close(draft.at(both.left), place, new HashSet<>())) {
      for (Draft right : close(left.at(both.right), place, new HashSet<>())) {
        boolean leftDone = left.strand.isFinished();
        boolean rightDone = right.strand.isFinished();
        if (both.begun || !(leftDone || rightDone)) {
          followers.add(
              right.at(
                  leftDone && rightDone
                      ? both.next
                      : new Node.Conjunction(left.node(), right.node(), both.next, both.begun)));
        }
      }
    }
    return followers.size() == 1 && followers.get(0).strand.equals(draft.strand) ? null : followers;
  }

  private @Nullable Draft cross(Draft draft, Node.Boundary boundary, int place) {
    Capture capture = boundary.capture;
    Draft noted =
        draft.noting(
            new Mark(boundary.opens ? Mark.Kind.OPEN : Mark.Kind.CLOSE, capture.name(), place));
    if (!capture.affectsMatching()) {
      return noted;
    }
    List<Capture.Progress> open = new ArrayList<>(draft.strand.open());
    if (boundary.opens) {
      return noted.with(draft.strand.withOpen(Strand.plus(open, capture.begin())));
    }
    Capture.Progress progress =
        open.remove(open.stream().map(Capture.Progress::capture).toList().indexOf(capture));
    Strand strand = draft.strand.withOpen(open);
    for (int i = 0; i < capture.watchers().size(); i++) {
      strand =
          strand.binding(
              capture.watchers().get(i).flag(), Value.of(progress.states().get(i).accepts()));
    }
    return capture.compared()
        ? unify(noted.with(strand), capture.name(), Terms.captured(progress.letters()))
        : noted.with(strand);
  }

  /** Tests a condition, or defers it until its parameters are bound. */
  private @Nullable Strand require(Strand strand, Term condition) {
    Term known = new Bindings(strand.values()).apply(condition);
    if (!Terms.parameters(known).isEmpty()) {
      return strand.deferring(known);
    }
    return oracle.holds(known) ? strand : null;
  }

  /**
   * Brings deferred conditions and negations up to date, and forgets values that are of no more
   * use.
   */
  private @Nullable Strand settle(Strand strand) {
    if (strand.values().isEmpty() && strand.deferred().isEmpty() && strand.negations().isEmpty()) {
      return strand;
    }
    Strand checked = Strand.at(strand.node(), strand.values());
    for (Term condition : strand.deferred()) {
      checked = require(checked, condition);
      if (checked == null) {
        return null;
      }
    }
    Set<Residual> negations = new LinkedHashSet<>();
    for (Residual negation : strand.negations()) {
      Map<String, Term> late = restrict(strand.values(), negation.program().awaited());
      Residual next = new Stepper(negation.program(), letter, oracle).step(negation, late).next();
      if (next.hasMatched()) {
        return null;
      } else if (!next.hasFailed()) {
        negations.add(next);
      }
    }
    Map<String, Term> values = restrict(strand.values(), strand.node().live);
    return new Strand(
        strand.node(), values, strand.open(), checked.deferred(), List.copyOf(negations));
  }

  private static Map<String, Term> restrict(Map<String, Term> values, Set<String> names) {
    Map<String, Term> kept = new TreeMap<>(values);
    kept.keySet().retainAll(names);
    return kept;
  }

  /** The letters of a captured word. */
  private static List<Letter> letters(Term word) {
    if (word instanceof Term.Sequence sequence) {
      return sequence.letters();
    } else if (word instanceof Term.Concat concat) {
      return concat.parts().stream().flatMap(part -> letters(part).stream()).toList();
    }
    return word instanceof Value value
        ? Letter.text(value.spelled())
        : List.of(EventType.CODE_POINT.with(word));
  }
}
