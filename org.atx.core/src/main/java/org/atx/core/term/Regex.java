package org.atx.core.term;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.atx.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression over code points, with its deterministic automaton. It is safe to share
 * between threads, matches in linear time, and equals another with the same source.
 *
 * <p>The syntax is nearly what RE2 and Java share: classes, groups (named ones too), repetition,
 * the flags {@code i} and {@code s}, and the anchors {@code ^ $ \A \z \b \B}. Word boundaries are
 * those of ASCII, and {@code $} is the very end.
 */
public final class Regex {
  private static final int ASCII = 128;
  private static final int CACHE_WORDS = 1 << 18;

  private final String source;
  private final List<String> groupNames;
  private final RegexProgram program;
  private final Map<State, State> cache = new ConcurrentHashMap<>();
  private final AtomicInteger cachedWords = new AtomicInteger();
  private final State start;

  private Regex(String source) {
    RegexParser parser = new RegexParser(source, false);
    this.source = source;
    this.program = new RegexProgram(parser.expression());
    this.groupNames = parser.groupNames();
    BitSet threads = new BitSet();
    threads.set(RegexProgram.START);
    this.start = state(threads, RegexProgram.Side.NOTHING);
  }

  /**
   * Reads a regular expression.
   *
   * @throws RegexSyntaxException if it is malformed, or uses backreferences or lookaround
   */
  public static Regex parse(String source) {
    return new Regex(source);
  }

  /** The expression that matches just this text. */
  public static Regex literal(String text) {
    return parse(
        text.codePoints()
            .mapToObj(c -> "\\x{" + Integer.toHexString(c) + "}")
            .collect(Collectors.joining()));
  }

  /** The text that was parsed. */
  public String source() {
    return source;
  }

  /** The names of the named groups, from left to right. */
  public List<String> groupNames() {
    return groupNames;
  }

  /** Whether the whole string is a word of the expression. */
  public boolean matches(String string) {
    State state = start;
    for (int i = 0; i < string.length() && !state.isDead(); ) {
      int codePoint = string.codePointAt(i);
      state = state.next(codePoint);
      i += Character.charCount(codePoint);
    }
    return state.accepts();
  }

  /**
   * The expression as RE2 has to be given it to search one line, all of whose letters {@code .}
   * matches.
   *
   * @hidden
   */
  @Internal
  public String forLineSearch() {
    return new RegexParser(source, true).expression().re2();
  }

  /**
   * The state of the automaton before any letter.
   *
   * @hidden
   */
  @Internal
  public State start() {
    return start;
  }

  /** Once the cache is full, further states are made anew each time, which bounds the memory. */
  private State state(BitSet threads, RegexProgram.Side before) {
    RegexProgram.Side side = threads.isEmpty() ? RegexProgram.Side.OTHER : before;
    State uncached = new State(this, threads, side, false);
    State known = cache.get(uncached);
    if (known != null || cachedWords.get() > CACHE_WORDS) {
      return known != null ? known : uncached;
    }
    cachedWords.addAndGet(ASCII + threads.size() / Integer.SIZE);
    return cache.computeIfAbsent(new State(this, threads, side, true), state -> state);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Regex that && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return source;
  }

  /**
   * The code points that lead to one state.
   *
   * @hidden
   */
  @Internal
  public record Move(CodePointSet on, State target) {}

  /**
   * A state of the deterministic automaton, which is built as it is explored.
   *
   * @hidden
   */
  @Internal
  public static final class State {
    private final Regex regex;
    private final BitSet threads;
    private final RegexProgram.Side before;
    // Empty unless cached. Filled without locks: a lost race only repeats the work.
    private final @Nullable State[] successors;
    private final boolean accepts;

    private State(Regex regex, BitSet threads, RegexProgram.Side before, boolean cached) {
      this.regex = regex;
      this.threads = threads;
      this.before = before;
      this.successors = new State[cached ? ASCII : 0];
      this.accepts = cached && regex.program.accepts(threads, before);
    }

    private boolean isCached() {
      return successors.length > 0;
    }

    /** Whether the string may end here. */
    public boolean accepts() {
      return isCached() ? accepts : regex.program.accepts(threads, before);
    }

    /** Whether the match has plainly failed. Other states too may be unable to accept. */
    public boolean isDead() {
      return threads.isEmpty();
    }

    /** The state after one more code point. */
    public State next(int codePoint) {
      boolean tabled = codePoint < successors.length;
      State target = tabled ? successors[codePoint] : null;
      if (target == null) {
        target =
            regex.state(
                regex.program.step(threads, before, codePoint), regex.program.side(codePoint));
        if (tabled && target.isCached()) {
          successors[codePoint] = target;
        }
      }
      return target;
    }

    /** A partition of all code points by where they lead. */
    public List<Move> moves() {
      Map<State, CodePointSet> byTarget = new LinkedHashMap<>();
      for (CodePointSet block : CodePointSet.partition(regex.program.tests(threads, before))) {
        byTarget.merge(next(block.first()), block, CodePointSet::union);
      }
      return byTarget.entrySet().stream()
          .map(move -> new Move(move.getValue(), move.getKey()))
          .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State that
          && before == that.before
          && threads.equals(that.threads)
          && regex.equals(that.regex);
    }

    @Override
    public int hashCode() {
      return 31 * threads.hashCode() + before.name().hashCode();
    }
  }
}
