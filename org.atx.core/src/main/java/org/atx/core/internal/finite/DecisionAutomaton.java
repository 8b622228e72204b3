package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.machine.Rivals;
import org.jspecify.annotations.Nullable;

/**
 * All patterns of one state in one deterministic automaton, as a lexer generator builds it: the
 * product of the patterns' automata, less those that have failed or no longer matter. For the
 * ordered patterns "ab", "a" and an {@code else}, the node after "a" has ruled out the {@code
 * else}, and waits whether "ab" rules out "a".
 *
 * <p>A node costs as much as it has open patterns, so for literals this is their trie, built in
 * linear time.
 *
 * @param <W> the output words
 */
public final class DecisionAutomaton<W> {
  private static final class Key {
    final DecisionNode node;

    Key(DecisionNode node) {
      this.node = node;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that
          && Arrays.equals(node.moves, that.node.moves)
          && Arrays.equals(node.patterns, that.node.patterns)
          && Arrays.equals(node.progress, that.node.progress);
    }

    @Override
    public int hashCode() {
      return 31 * Arrays.hashCode(node.moves) + Arrays.hashCode(node.progress);
    }
  }

  private final List<Machine.Move<W>> moves;
  private final PatternNode[] starts;
  private final List<DecisionNode> nodes = new ArrayList<>();

  private DecisionAutomaton(List<Machine.Move<W>> moves, PatternNode[] starts) {
    this.moves = moves;
    this.starts = starts;
  }

  static <W> DecisionAutomaton<W> of(
      List<Machine.Move<W>> moves, PatternNode[] starts, int classes, Budget budget) {
    DecisionAutomaton<W> automaton = new DecisionAutomaton<>(moves, starts);
    automaton.new Construction(classes, budget).run();
    return automaton;
  }

  /** Whether a run can be anywhere after a transition's first letter. */
  public static boolean isLive(Machine.Move<?> move) {
    return !move.silenced() && (move.transition().isTake() || !move.arrivals().isEmpty());
  }

  public List<Machine.Move<W>> moves() {
    return moves;
  }

  /** The node before the first letter. It always has a row. */
  public DecisionNode root() {
    return nodes.get(0);
  }

  /** All nodes, breadth first. */
  public List<DecisionNode> nodes() {
    return nodes;
  }

  /** The automaton of one pattern alone. */
  public PatternNode start(int pattern) {
    return starts[pattern];
  }

  private final class Construction {
    private final int classes;
    private final Budget budget;
    private final Map<Key, DecisionNode> known = new HashMap<>();

    /** The transitions of one pattern, as a linked list. */
    private final int[] firstMove = new int[starts.length];

    private final int[] nextMove = new int[moves.size()];

    // The patterns that survive a step, and what is found out about them.
    private final int[] patterns = new int[starts.length];
    private final PatternNode[] progress = new PatternNode[starts.length];
    private int count;
    private final int[] chosen = new int[starts.length];
    private final int[] possible = new int[moves.size()];
    private final BitSet needed = new BitSet();

    Construction(int classes, Budget budget) {
      this.classes = classes;
      this.budget = budget;
      Arrays.fill(firstMove, -1);
      for (int move = moves.size() - 1; move >= 0; move--) {
        nextMove[move] = firstMove[moves.get(move).pattern()];
        firstMove[moves.get(move).pattern()] = move;
      }
    }

    void run() {
      Arrays.setAll(possible, move -> move);
      Arrays.setAll(patterns, pattern -> pattern);
      DecisionNode root = new DecisionNode(possible.clone(), patterns.clone(), starts);
      root.certain = new boolean[moves.size()];
      nodes.add(root);
      for (int i = 0; i < nodes.size(); i++) {
        DecisionNode node = nodes.get(i);
        if (i == 0 || isOpen(node)) {
          node.row = row(node);
        }
      }
      if (nodes.stream().anyMatch(node -> node.isFinal() && node.firstCertainLive < 0)) {
        markSticking();
      }
    }

    private boolean isOpen(DecisionNode node) {
      for (PatternNode each : node.progress) {
        if (!each.isFinal()) {
          return true;
        }
      }
      return false;
    }

    /** Each class looks only at the patterns that list it, and at those that go on at any class. */
    private Row<DecisionNode> row(DecisionNode node) {
      int listed = 0;
      int wideCount = 0;
      int[] wide = new int[node.progress.length];
      for (int item = 0; item < node.progress.length; item++) {
        listed += node.progress[item].row().size();
        if (!node.progress[item].row().otherwise().equals(PatternNode.FAILED)) {
          wide[wideCount++] = item;
        }
      }
      long[] pairs = new long[listed];
      for (int item = 0, at = 0; item < node.progress.length; item++) {
        Row<PatternNode> row = node.progress[item].row();
        for (int i = 0; i < row.size(); i++) {
          pairs[at++] = (long) row.classAt(i) << Integer.SIZE | item;
        }
      }
      Arrays.sort(pairs);
      budget.spend(listed + node.progress.length);

      int[] exceptions = new int[Math.min(listed, classes)];
      List<DecisionNode> targets = new ArrayList<>(exceptions.length);
      for (int at = 0; at < listed; ) {
        int letterClass = (int) (pairs[at] >> Integer.SIZE);
        for (int w = 0;
            w < wideCount || (at < listed && pairs[at] >> Integer.SIZE == letterClass); ) {
          int own =
              at < listed && pairs[at] >> Integer.SIZE == letterClass
                  ? (int) pairs[at]
                  : Integer.MAX_VALUE;
          int item = Math.min(own, w < wideCount ? wide[w] : Integer.MAX_VALUE);
          at += item == own ? 1 : 0;
          w += w < wideCount && item == wide[w] ? 1 : 0;
          keep(node, item, node.progress[item].row().get(letterClass));
        }
        exceptions[targets.size()] = letterClass;
        targets.add(successor(node));
      }
      DecisionNode otherwise;
      if (targets.size() == classes) {
        otherwise = targets.get(0);
      } else {
        for (int w = 0; w < wideCount; w++) {
          keep(node, wide[w], node.progress[wide[w]].row().otherwise());
        }
        otherwise = successor(node);
      }
      for (int item = 0; item < node.progress.length; item++) {
        keep(node, item, node.progress[item].row().get(Row.END));
      }
      return listed == 1
          ? node.progress[(int) pairs[0]].row().leadingTo(targets, otherwise, successor(node))
          : new Row<>(
              Arrays.copyOf(exceptions, targets.size()), targets, otherwise, successor(node));
    }

    private void keep(DecisionNode node, int item, PatternNode next) {
      if (!next.equals(PatternNode.FAILED)) {
        patterns[count] = node.patterns[item];
        progress[count++] = next;
      }
    }

    /** The node for the patterns that have been kept. */
    private DecisionNode successor(DecisionNode from) {
      budget.spend(1 + count);
      int matched = choose(patterns, progress, count, true);
      int size = 0;
      int below = 0;
      for (int i = 0; i < count; i++) {
        for (int move = firstMove[patterns[i]]; move >= 0; move = nextMove[move]) {
          Rivals rivals = moves.get(move).unless();
          if (from.mayFire(move) && !rivals.intersects(chosen, matched)) {
            possible[size++] = move;
            below = Math.max(below, rivals.below());
            rivals.addOthersTo(needed);
            needed.set(patterns[i]);
          }
        }
      }
      int kept = 0;
      boolean reachedOnce = false;
      for (int i = 0; i < count; i++) {
        if (patterns[i] < below || needed.get(patterns[i])) {
          patterns[kept] = patterns[i];
          reachedOnce |= progress[i].isInLiteral();
          progress[kept++] = progress[i];
        }
      }
      needed.clear();
      count = 0;
      Arrays.sort(possible, 0, size);
      DecisionNode node =
          new DecisionNode(
              shared(possible, size, from.moves),
              shared(patterns, kept, from.patterns),
              Arrays.copyOf(progress, kept));
      DecisionNode earlier = reachedOnce ? null : known.putIfAbsent(new Key(node), node);
      return earlier != null ? earlier : added(node, from);
    }

    /** Along the tail of a word in a trie, only the progress changes. */
    private static int[] shared(int[] values, int size, int[] before) {
      return Arrays.equals(values, 0, size, before, 0, before.length)
          ? before
          : Arrays.copyOf(values, size);
    }

    /** Puts the patterns that have matched, or those that have not, into {@code chosen}. */
    private int choose(int[] all, PatternNode[] states, int size, boolean matched) {
      int found = 0;
      for (int i = 0; i < size; i++) {
        if (states[i].hasMatched() == matched) {
          chosen[found++] = all[i];
        }
      }
      return found;
    }

    private DecisionNode added(DecisionNode node, DecisionNode from) {
      node.number = nodes.size();
      nodes.add(node);
      budget.hold(nodes.size());
      int open = choose(node.patterns, node.progress, node.patterns.length, false);
      node.certain = new boolean[node.size()];
      for (int i = node.size() - 1; i >= 0; i--) {
        Machine.Move<W> move = moves.get(node.move(i));
        node.certain[i] =
            node.progress(move.pattern()).hasMatched() && !move.unless().intersects(chosen, open);
        if (node.certain[i] && isLive(move)) {
          node.firstCertainLive = node.move(i);
        }
      }
      if (Arrays.equals(node.certain, from.certain)) {
        node.certain = from.certain;
      }
      return node;
    }

    /** Backwards from the final nodes in which nothing keeps the run going. */
    private void markSticking() {
      for (boolean changed = true; changed; ) {
        changed = false;
        budget.spend(nodes.size());
        for (int i = nodes.size() - 1; i >= 0; i--) {
          DecisionNode node = nodes.get(i);
          if (!node.mayStick
              && node.firstCertainLive < 0
              && (node.isFinal() || leadsToSticking(node.row()))) {
            node.mayStick = true;
            changed = true;
          }
        }
      }
    }

    private boolean leadsToSticking(Row<DecisionNode> row) {
      for (int i = 0; i < row.size(); i++) {
        if (row.targetAt(i).mayStick) {
          return true;
        }
      }
      return row.otherwise().mayStick || row.get(Row.END).mayStick;
    }
  }
}
