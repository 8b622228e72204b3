package org.atx.core.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.atx.core.internal.util.ThompsonGraph;

/** The graph of a regular expression. An edge reads a letter or checks an anchor. */
final class RegexProgram extends ThompsonGraph<RegexNode, RegexNode> {
  private static final int MAX_SIZE = 100_000;

  /** What stands on one side of a place in the string, as far as anchors can tell. */
  enum Side {
    NOTHING,
    WORD,
    OTHER
  }

  private boolean seesWords;
  private int parts;

  RegexProgram(RegexNode root) {
    build(root);
  }

  @Override
  protected void expand(RegexNode node, int from, int to) {
    if (node instanceof RegexNode.Group group) {
      expand(group.body(), from, to);
    } else if (node instanceof RegexNode.Sequence sequence) {
      count(sequence.parts().size());
      sequence(sequence.parts(), from, to);
    } else if (node instanceof RegexNode.Choice choice) {
      count(choice.alternatives().size());
      choice.alternatives().forEach(alternative -> between(alternative, from, to));
    } else if (node instanceof RegexNode.Repeat repeat) {
      count(repeat.max() < 0 ? Math.max(1, repeat.min()) : repeat.max());
      repeat(repeat.body(), repeat.min(), repeat.max(), from, to);
    } else {
      seesWords |=
          node == RegexNode.Anchor.WORD_BOUNDARY || node == RegexNode.Anchor.NO_WORD_BOUNDARY;
      edge(from, node, to);
    }
  }

  private void count(int more) {
    parts += more;
    if (parts >= MAX_SIZE) {
      throw new RegexSyntaxException(
          0, "the expression is too large once its repetitions are written out");
    }
  }

  Side side(int codePoint) {
    return seesWords && ClassParser.WORD.contains(codePoint) ? Side.WORD : Side.OTHER;
  }

  boolean accepts(BitSet threads, Side before) {
    return closure(threads, before, Side.NOTHING).get(FINISH);
  }

  BitSet step(BitSet threads, Side before, int codePoint) {
    BitSet moved = new BitSet();
    leaving(closure(threads, before, side(codePoint)))
        .filter(
            edge ->
                edge.label() instanceof RegexNode.Letters letters
                    && letters.set().contains(codePoint))
        .forEach(edge -> moved.set(skipEpsilons(edge.target())));
    return moved;
  }

  /** So that states which differ only on the way to one node are equal. */
  private int skipEpsilons(int node) {
    int last = node;
    while (edges(last).size() == 1 && edges(last).get(0).label() == null) {
      last = edges(last).get(0).target();
    }
    return last;
  }

  /** The sets that decide where the threads go next. */
  List<CodePointSet> tests(BitSet threads, Side before) {
    List<CodePointSet> sets = new ArrayList<>();
    BitSet ready = closure(threads, before, Side.OTHER);
    if (seesWords) {
      sets.add(ClassParser.WORD);
      ready.or(closure(threads, before, Side.WORD));
    }
    for (Edge<RegexNode> edge : leaving(ready).toList()) {
      if (edge.label() instanceof RegexNode.Letters letters) {
        sets.add(letters.set());
      }
    }
    return sets;
  }

  private Stream<Edge<RegexNode>> leaving(BitSet nodes) {
    return nodes.stream().mapToObj(this::edges).flatMap(List::stream);
  }

  private BitSet closure(BitSet threads, Side before, Side after) {
    BitSet reached = (BitSet) threads.clone();
    Deque<Integer> pending = new ArrayDeque<>();
    threads.stream().forEach(pending::push);
    while (!pending.isEmpty()) {
      for (Edge<RegexNode> edge : edges(pending.pop())) {
        boolean passes =
            edge.label() == null
                || (edge.label() instanceof RegexNode.Anchor anchor
                    && holds(anchor, before, after));
        if (passes && !reached.get(edge.target())) {
          reached.set(edge.target());
          pending.push(edge.target());
        }
      }
    }
    return reached;
  }

  private static boolean holds(RegexNode.Anchor anchor, Side before, Side after) {
    return switch (anchor) {
      case START -> before == Side.NOTHING;
      case END -> after == Side.NOTHING;
      case WORD_BOUNDARY -> (before == Side.WORD) != (after == Side.WORD);
      case NO_WORD_BOUNDARY -> (before == Side.WORD) == (after == Side.WORD);
    };
  }
}
