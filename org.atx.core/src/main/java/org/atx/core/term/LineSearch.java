package org.atx.core.term;

import java.util.Arrays;
import java.util.List;
import org.atx.core.Internal;
import org.atx.core.term.SearchProgram.Instruction;

/**
 * Searches one line of well-formed UTF-8 for an expression, and finds the groups that RE2 finds. It
 * backtracks, which is several times as fast on the lines of logs, and gives up after work that is
 * linear in the line. It is for one thread.
 *
 * @hidden
 */
@Internal
public final class LineSearch {
  /** What a search comes to. */
  public enum Result {
    FOUND,
    ABSENT,
    GAVE_UP
  }

  private static final int WORK_FOR_A_BYTE = 32;
  private static final int DEEPEST_STACK = 3 << 16;
  private static final int FAILED = -1;

  private final Instruction[] program;
  private final boolean usable;
  private final List<String> requiredTexts;
  private final int[] borders;

  /** Three numbers for each choice that is left: an instruction, a place and a bound. */
  private int[] stack = new int[96];

  private int depth;
  private byte[] line = {};
  private int from;
  private int to;
  private long work;
  private int furthest;
  private int longestStart;
  private int longestEnd;

  public LineSearch(Regex regex) {
    RegexNode root = new RegexParser(regex.source(), true).expression();
    SearchProgram compiled = new SearchProgram(root, regex.groupNames());
    program = compiled.instructions.toArray(Instruction[]::new);
    usable = compiled.isUsable;
    requiredTexts = SearchProgram.requiredTexts(root);
    borders = new int[2 * regex.groupNames().size()];
  }

  /** Texts of which a line has one if it matches; empty if there are no such. */
  public List<String> requiredTexts() {
    return requiredTexts;
  }

  /** Searches the bytes between two indexes. */
  public Result find(byte[] bytes, int start, int end) {
    line = bytes;
    from = start;
    to = end;
    longestStart = start;
    longestEnd = start;
    if (!usable) {
      return Result.GAVE_UP;
    }
    work = WORK_FOR_A_BYTE * (end - start + (long) program.length);
    Arrays.fill(borders, FAILED);
    Instruction opening = program[0];
    boolean anchored =
        opening.kind == SearchProgram.Kind.ANCHOR && opening.anchor == RegexNode.Anchor.START;
    boolean[] first = opening.first;
    for (int at = start; at <= (anchored ? start : end); at++) {
      while (at < end && !anchored && !first[bytes[at] & 0xFF]) {
        at++;
      }
      furthest = at;
      if (matches(at)) {
        return Result.FOUND;
      } else if (work < 0) {
        return Result.GAVE_UP;
      } else if (furthest - at > longestEnd - longestStart) {
        longestStart = at;
        longestEnd = furthest;
      }
    }
    return Result.ABSENT;
  }

  /** The index at which a group of the last match begins, or -1 if it took no part. */
  public int start(int group) {
    return borders[2 * group];
  }

  /** The index behind a group of the last match. */
  public int end(int group) {
    return borders[2 * group + 1];
  }

  /** After a search in vain: where the longest attempt began. */
  public int attemptStart() {
    return longestStart;
  }

  /** After a search in vain: up to where the literal text of the longest attempt fitted. */
  public int attemptEnd() {
    return longestEnd;
  }

  private boolean matches(int start) {
    depth = 0;
    int next = 0;
    int at = start;
    while (--work >= 0) {
      Instruction step = program[next];
      switch (step.kind) {
        case LITERAL -> at = literal(step.literal, at);
        case SPAN -> at = span(next, at);
        case FORK -> push(next, at, 0);
        case JUMP -> next = step.target - 1;
        case SAVE -> {
          push(next, at, borders[step.target]);
          borders[step.target] = at;
        }
        case ANCHOR -> at = holds(step.anchor, at) ? at : FAILED;
        case MATCH -> {
          return true;
        }
      }
      next++;
      while (at == FAILED) {
        if (depth == 0) {
          return false;
        }
        depth -= 3;
        int index = stack[depth];
        at = retry(index, stack[depth + 1], stack[depth + 2]);
        next = program[index].kind == SearchProgram.Kind.FORK ? program[index].target : index + 1;
      }
    }
    return false;
  }

  private int retry(int index, int at, int bound) {
    Instruction step = program[index];
    if (step.kind == SearchProgram.Kind.SAVE) {
      borders[step.target] = bound;
      return FAILED;
    } else if (step.kind == SearchProgram.Kind.FORK) {
      return at;
    } else if (!step.lazy) {
      return giveBack(index, at - 1, bound);
    }
    int further = letter(step, at);
    return further == FAILED ? FAILED : takeFew(index, further, bound - 1);
  }

  private int literal(byte[] literal, int at) {
    int most = Math.min(literal.length, to - at);
    int same = 0;
    while (same < most && line[at + same] == literal[same]) {
      same++;
    }
    work -= same;
    furthest = same > 0 ? Math.max(furthest, at + same) : furthest;
    return same == literal.length ? at + same : FAILED;
  }

  private int span(int index, int start) {
    Instruction span = program[index];
    int at = start;
    for (int taken = 0; taken < span.min && at != FAILED; taken++) {
      at = letter(span, at);
      work--;
    }
    int left = span.max - span.min;
    if (at == FAILED || left == 0) {
      return at;
    } else if (span.lazy) {
      return takeFew(index, at, left);
    }
    int least = at;
    byte[] bytes = line;
    boolean[] members = span.members;
    while (true) {
      int before = at;
      int stop = left < to - at ? at + left : to;
      while (at < stop && members[bytes[at] & 0xFF]) {
        at++;
      }
      left -= at - before;
      int further = at < stop && bytes[at] < 0 ? letter(span, at) : FAILED;
      if (further == FAILED) {
        work -= at - least;
        return giveBack(index, at, least);
      }
      at = further;
      left--;
    }
  }

  /** The last place down to the least at which the rest can go on. */
  private int giveBack(int index, int most, int least) {
    boolean[] first = program[index + 1].first;
    int at = most;
    while (at >= least && at < to && !first[line[at] & 0xFF]) {
      at--;
    }
    if (at > least) {
      push(index, at, least);
    }
    return at < least ? FAILED : at;
  }

  /** The first place within so many letters at which the rest can go on. */
  private int takeFew(int index, int start, int letters) {
    boolean[] first = program[index + 1].first;
    int at = start;
    int left = letters;
    while (at != FAILED && at < to && !first[line[at] & 0xFF]) {
      at = left-- > 0 ? letter(program[index], at) : FAILED;
      work--;
    }
    if (at != FAILED && left > 0) {
      push(index, at, left);
    }
    return at;
  }

  /** The place behind the letter at a place, if that is in the span's set. */
  private int letter(Instruction span, int at) {
    if (at == to || line[at] >= 0) {
      return at < to && span.members[line[at]] ? at + 1 : FAILED;
    }
    int length = Integer.numberOfLeadingZeros(~(line[at] << 24));
    int codePoint = line[at] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      codePoint = codePoint << 6 | (line[at + i] & 0x3F);
    }
    return span.set.contains(codePoint) ? at + length : FAILED;
  }

  private boolean holds(RegexNode.Anchor anchor, int at) {
    return switch (anchor) {
      case START -> at == from;
      case END -> at == to;
      case WORD_BOUNDARY -> isWord(at - 1) != isWord(at);
      case NO_WORD_BOUNDARY -> isWord(at - 1) == isWord(at);
    };
  }

  private boolean isWord(int at) {
    return at >= from && at < to && line[at] >= 0 && ClassParser.WORD.contains(line[at]);
  }

  private void push(int index, int at, int bound) {
    if (depth == stack.length) {
      work = depth >= DEEPEST_STACK ? -1 : work;
      stack = Arrays.copyOf(stack, depth >= DEEPEST_STACK ? depth + 3 : 2 * depth);
    }
    stack[depth++] = index;
    stack[depth++] = at;
    stack[depth++] = bound;
  }
}
