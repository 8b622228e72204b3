package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * The automaton of a language of finite words, without epsilon moves. Each state is on the way of
 * some word, except for the start of the empty language.
 */
public final class LetterGraph {
  /** The letters of a type that meet a condition, in which {@code Variable(i, …)} is field i. */
  public record Edge(EventType type, Term condition, int target) {}

  private final Automaton automaton;
  private final List<List<Edge>> edges;

  private LetterGraph(Automaton automaton) {
    this.automaton = automaton;
    this.edges =
        IntStream.range(0, automaton.size())
            .mapToObj(
                state ->
                    automaton.edges(state).stream().flatMap(edge -> byType(edge).stream()).toList())
            .toList();
  }

  /**
   * The automaton of a word.
   *
   * @throws IllegalArgumentException if it holds {@code forever} or {@code end}, or a parameter
   *     relates its letters
   */
  public static LetterGraph of(Word closed, Alphabet alphabet, Budget budget) {
    Languages languages = new PatternLanguages(alphabet, budget);
    return new LetterGraph(
        languages.automata.merged(languages.automaton(languages.prepare(closed))));
  }

  private static List<Edge> byType(Automaton.Edge edge) {
    LetterSet set = edge.on();
    if (set.singles().contains(Word.END)) {
      throw new IllegalArgumentException("'end' is not a letter of an input");
    }
    List<Edge> edges = new ArrayList<>();
    if (!set.codePoints().isEmpty()) {
      Term letter = LetterSet.field(EventType.CODE_POINT, 0);
      edges.add(
          new Edge(EventType.CODE_POINT, Terms.inClass(letter, set.codePoints()), edge.target()));
    }
    set.events().forEach((type, condition) -> edges.add(new Edge(type, condition, edge.target())));
    set.concreteEvents()
        .forEach(
            event -> edges.add(new Edge(event.type(), LetterSet.condition(event), edge.target())));
    return edges;
  }

  public int start() {
    return 0;
  }

  /** The number of states, which are numbered from 0. */
  public int size() {
    return automaton.size();
  }

  public boolean accepts(int state) {
    return automaton.accepts(state);
  }

  public List<Edge> edges(int state) {
    return edges.get(state);
  }
}
