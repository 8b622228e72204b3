package org.atx.core.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.atx.core.Budget;
import org.atx.core.internal.automata.LetterGraph;
import org.atx.core.internal.symbolic.PathCondition;
import org.atx.core.internal.symbolic.PathMatcher;
import org.atx.core.internal.symbolic.SearchContext;
import org.atx.core.term.Letter;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * An abstract word and its lookahead as one graph. The nodes of the lookahead are numbered last.
 */
final class AbstractInput implements PathMatcher.Paths<Integer> {
  private final LetterGraph input;
  private final LetterGraph lookahead;

  AbstractInput(Word input, Word lookahead, Alphabet alphabet, Budget budget) {
    this.input = LetterGraph.of(input, alphabet, budget);
    this.lookahead = LetterGraph.of(lookahead, alphabet, budget);
  }

  int root() {
    return input.start();
  }

  boolean isConsumed(int node) {
    return node < input.size();
  }

  boolean endsInput(int node) {
    return isConsumed(node) && input.accepts(node);
  }

  @Override
  public List<PathMatcher.Arc<Integer>> arcs(Integer node) {
    List<PathMatcher.Arc<Integer>> arcs = new ArrayList<>();
    if (isConsumed(node)) {
      input.edges(node).forEach(edge -> arcs.add(arc(edge, 0)));
    }
    inLookahead(node)
        .ifPresent(
            ahead -> lookahead.edges(ahead).forEach(edge -> arcs.add(arc(edge, input.size()))));
    return arcs;
  }

  @Override
  public boolean mayEnd(Integer node) {
    return inLookahead(node).stream().anyMatch(lookahead::accepts);
  }

  private OptionalInt inLookahead(int node) {
    if (isConsumed(node)) {
      return input.accepts(node) ? OptionalInt.of(lookahead.start()) : OptionalInt.empty();
    }
    return OptionalInt.of(node - input.size());
  }

  private static PathMatcher.Arc<Integer> arc(LetterGraph.Edge edge, int offset) {
    PathCondition facts = PathCondition.of(edge.condition());
    Letter letter = SearchContext.letter(edge.type(), 0).map(facts::pinned);
    return new PathMatcher.Arc<>(letter, facts.pinned(edge.condition()), edge.target() + offset);
  }
}
