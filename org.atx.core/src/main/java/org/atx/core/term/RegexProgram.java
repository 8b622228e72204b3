package org.atx.core.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thompson's automaton for a regular expression. It is not changed once it is built. */
final class RegexProgram {
  private static final int ACCEPT = 0;
  private static final int MAX_SIZE = 100_000;

  /** What stands on one side of a place in the string, as far as anchors can tell. */
  enum Side {
    NOTHING,
    WORD,
    OTHER
  }

  /** Reads a letter or checks an anchor; with neither, it only branches. */
  private static final class Instruction {
    final @Nullable RegexNode test;
    final int[] targets;

    Instruction(@Nullable RegexNode test, int[] targets) {
      this.test = test;
      this.targets = targets;
    }
  }

  private final List<Instruction> instructions = new ArrayList<>();
  private final int start;
  private boolean seesWords;
  private int work;

  RegexProgram(RegexNode root) {
    add(null);
    start = compile(root, ACCEPT);
  }

  int start() {
    return start;
  }

  private int add(@Nullable RegexNode test, int... targets) {
    instructions.add(new Instruction(test, targets));
    return instructions.size() - 1;
  }

  private int compile(RegexNode node, int next) {
    if (++work > MAX_SIZE) {
      throw new RegexSyntaxException(
          0, "the expression is too large once its repetitions are written out");
    }
    if (node instanceof RegexNode.Sequence sequence) {
      int entry = next;
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        entry = compile(sequence.parts().get(i), entry);
      }
      return entry;
    } else if (node instanceof RegexNode.Choice choice) {
      int[] entries = new int[choice.alternatives().size()];
      for (int i = 0; i < entries.length; i++) {
        entries[i] = compile(choice.alternatives().get(i), next);
      }
      return entries.length == 1 ? entries[0] : add(null, entries);
    } else if (node instanceof RegexNode.Repeat repeat) {
      return compileRepeat(repeat, next);
    }
    seesWords |=
        node == RegexNode.Anchor.WORD_BOUNDARY || node == RegexNode.Anchor.NO_WORD_BOUNDARY;
    return add(node, next);
  }

  private int compileRepeat(RegexNode.Repeat repeat, int next) {
    int entry = next;
    int copies = repeat.min();
    if (repeat.max() < 0) {
      int loop = add(null, next, next);
      int body = compile(repeat.body(), loop);
      instructions.get(loop).targets[0] = body;
      entry = copies-- > 0 ? body : loop;
    }
    for (int i = repeat.min(); i < repeat.max(); i++) {
      entry = add(null, compile(repeat.body(), entry), next);
    }
    for (int i = 0; i < copies; i++) {
      entry = compile(repeat.body(), entry);
    }
    return entry;
  }

  Side side(int codePoint) {
    return seesWords && ClassParser.WORD.contains(codePoint) ? Side.WORD : Side.OTHER;
  }

  boolean accepts(BitSet threads, Side before) {
    return closure(threads, before, Side.NOTHING).get(ACCEPT);
  }

  BitSet step(BitSet threads, Side before, int codePoint) {
    BitSet ready = closure(threads, before, side(codePoint));
    BitSet moved = new BitSet();
    for (int i = ready.nextSetBit(0); i >= 0; i = ready.nextSetBit(i + 1)) {
      Instruction instruction = instructions.get(i);
      if (instruction.test instanceof RegexNode.Letters letters
          && letters.set().contains(codePoint)) {
        moved.set(instruction.targets[0]);
      }
    }
    return moved;
  }

  /** The sets that decide where the threads go next. */
  List<CodePointSet> tests(BitSet threads, Side before) {
    List<CodePointSet> sets = new ArrayList<>();
    BitSet ready = closure(threads, before, Side.OTHER);
    if (seesWords) {
      sets.add(ClassParser.WORD);
      ready.or(closure(threads, before, Side.WORD));
    }
    for (int i = ready.nextSetBit(0); i >= 0; i = ready.nextSetBit(i + 1)) {
      if (instructions.get(i).test instanceof RegexNode.Letters letters) {
        sets.add(letters.set());
      }
    }
    return sets;
  }

  private BitSet closure(BitSet threads, Side before, Side after) {
    BitSet reached = (BitSet) threads.clone();
    Deque<Integer> pending = new ArrayDeque<>();
    threads.stream().forEach(pending::push);
    while (!pending.isEmpty()) {
      Instruction instruction = instructions.get(pending.pop());
      if (instruction.test == null
          || (instruction.test instanceof RegexNode.Anchor anchor
              && holds(anchor, before, after))) {
        for (int target : instruction.targets) {
          if (!reached.get(target)) {
            reached.set(target);
            pending.push(target);
          }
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
