package org.atx.core.internal.embedded;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pattern that looks ahead, matched by backtracking on a stack of its own. It tries no choice
 * twice at one position with the same values, so its time is polynomial in the length of the
 * lookahead.
 */
@SuppressWarnings(
    "ArrayRecordComponent") // No one changes an array of values once it is in a record.
public final class Backtracker {
  /** A part of a pattern, which is compiled in front of what follows it. */
  public interface Part {
    Node before(Node next);
  }

  /** A place in a pattern. It pushes the ways to go on, the best one last. */
  public interface Node {
    void visit(int at, Object[] values, Search search);
  }

  /** The longest match: how many letters a {@code take} consumes, and the values in their slots. */
  public record Match(int letters, Object[] values) {}

  /** The pattern does not match. */
  public static final Match NONE = new Match(-1, new Object[0]);

  /** It takes more letters to tell. */
  public static final Match UNKNOWN = new Match(0, new Object[0]);

  private record Way(Node node, int at, Object[] values) {}

  private static final Node DONE = (at, values, search) -> search.found(at, values);

  private final Node entry;
  private final int slots;

  /** The first slots are for the parts of the key, and then for the parameters of the state. */
  public Backtracker(int slots, Part body) {
    this.entry = body.before(DONE);
    this.slots = slots;
  }

  /** Matches at the run's next letter. Without {@code longest}, any match will do. */
  public Match match(Runs.Run run, boolean longest) {
    List<Object> key = run.keyValues();
    Object[] known = Arrays.copyOf(key.toArray(), slots);
    System.arraycopy(run.values, 0, known, key.size(), run.values.length);
    Match match = new Search(run, 0, longest).from(entry, known);
    boolean endsWithMarker = match.letters > 1 && run.letter(match.letters - 1).equals(Runs.END);
    return endsWithMarker ? new Match(match.letters - 1, match.values) : match;
  }

  /** One attempt to match. */
  public static final class Search {
    private final Runs.Run run;
    private final int start;
    private final boolean longest;
    private final Deque<Way> ways = new ArrayDeque<>();
    private final Set<List<Object>> tried = new HashSet<>();
    private Match best = NONE;
    private boolean starved;

    Search(Runs.Run run, int start, boolean longest) {
      this.run = run;
      this.start = start;
      this.longest = longest;
    }

    Match from(Node entry, Object[] values) {
      push(entry, start, values);
      while (!ways.isEmpty() && (longest ? !starved : best.letters < 0)) {
        Way way = ways.pop();
        way.node.visit(way.at, way.values, this);
      }
      return starved && (longest || best.letters < 0) ? UNKNOWN : best;
    }

    void push(Node node, int at, Object[] values) {
      ways.push(new Way(node, at, values));
    }

    void found(int at, Object[] values) {
      best = at > start && at - start > best.letters ? new Match(at - start, values) : best;
    }

    /** Whether there is a letter or the end marker at a position. */
    boolean has(int at) {
      starved |= at >= run.available() && !run.letter(run.available() - 1).equals(Runs.END);
      return at < run.available();
    }

    boolean hasLetter(int at) {
      return has(at) && !run.letter(at).equals(Runs.END);
    }
  }

  /**
   * What capturing some of a run's next letters binds: a string for text, else a list of events.
   */
  public static Object captured(Runs.Run run, int from, int to) {
    List<Object> letters =
        IntStream.range(from, to)
            .mapToObj(run::letter)
            .filter(letter -> !letter.equals(Runs.END))
            .toList();
    if (!letters.isEmpty() && !(letters.get(0) instanceof Integer)) {
      return letters;
    }
    return new String(letters.stream().mapToInt(Integer.class::cast).toArray(), 0, letters.size());
  }

  /** One letter that passes a test, which may bind slots. */
  public static Part letter(BiPredicate<Object, Object[]> test) {
    return next ->
        (at, values, search) -> {
          Object[] bound = values.clone();
          if (search.hasLetter(at) && test.test(search.run.letter(at), bound)) {
            search.push(next, at + 1, bound);
          }
        };
  }

  /** One code point in the ranges whose first and last code points the string lists. */
  public static Part among(String ranges) {
    int[] bounds = ranges.codePoints().toArray();
    return letter(
        (letter, values) ->
            Arrays.binarySearch(bounds, (Integer) letter) >= 0
                || Arrays.binarySearch(bounds, (Integer) letter) % 2 == 0);
  }

  /** Exactly this text. */
  public static Part text(String text) {
    return sequence(
        text.codePoints()
            .mapToObj(codePoint -> letter((letter, values) -> letter.equals(codePoint)))
            .toArray(Part[]::new));
  }

  /** The end marker. */
  public static Part end() {
    return next ->
        (at, values, search) -> {
          if (search.has(at) && !search.hasLetter(at)) {
            search.push(next, at + 1, values);
          }
        };
  }

  public static Part sequence(Part... parts) {
    return next -> {
      Node rest = next;
      for (int i = parts.length - 1; i >= 0; i--) {
        rest = parts[i].before(rest);
      }
      return rest;
    };
  }

  public static Part either(Part... options) {
    return next -> choice(Stream.of(options).map(option -> option.before(next)).toList());
  }

  private static Node choice(List<Node> options) {
    Object identity = new Object();
    return (at, values, search) -> {
      if (search.tried.add(List.of(identity, at, Arrays.asList(values)))) {
        for (int i = options.size() - 1; i >= 0; i--) {
          search.push(options.get(i), at, values);
        }
      }
    };
  }

  /**
   * The body, at least {@code min} and at most {@code max} times; a negative {@code max} sets no
   * bound.
   */
  public static Part repeat(Part body, int min, int max) {
    return next -> {
      List<Node> loop = new ArrayList<>();
      Node rest = max < 0 ? choice(loop) : next;
      loop.addAll(max < 0 ? List.of(body.before(rest), next) : List.of());
      for (int i = Math.max(min, max); i > 0; i--) {
        rest = i > min ? choice(List.of(body.before(rest), next)) : body.before(rest);
      }
      return rest;
    };
  }

  /** Binds a slot to what the body matches. The scratch slot holds where that began. */
  public static Part capture(int slot, int scratch, Part body) {
    Part close =
        next ->
            (at, values, search) -> {
              Object[] bound = with(values, scratch, 0);
              if (Values.bind(bound, slot, captured(search.run, (Integer) values[scratch], at))) {
                search.push(next, at, bound);
              }
            };
    return sequence(mark(scratch), body, close);
  }

  private static Part mark(int scratch) {
    return next -> (at, values, search) -> search.push(next, at, with(values, scratch, at));
  }

  private static Object[] with(Object[] values, int slot, Object value) {
    Object[] changed = values.clone();
    changed[slot] = value;
    return changed;
  }

  /** What a slot holds, or if it holds nothing, any one letter, which it then holds. */
  public static Part parameter(int slot) {
    return next ->
        (at, values, search) -> {
          Object known = values[slot];
          int end =
              at
                  + (known instanceof String text
                      ? text.codePointCount(0, text.length())
                      : known instanceof List<?> events ? events.size() : 1);
          Object[] bound = values.clone();
          if ((end == at || search.hasLetter(end - 1))
              && Values.bind(bound, slot, captured(search.run, at, end))) {
            search.push(next, end, bound);
          }
        };
  }

  public static Part where(Part body, Predicate<Object[]> condition) {
    Part check =
        next ->
            (at, values, search) -> {
              if (condition.test(values)) {
                search.push(next, at, values);
              }
            };
    return sequence(body, check);
  }

  /** One letter at which the body does not match. */
  public static Part not(Part body) {
    Node forbidden = body.before(DONE);
    return next ->
        (at, values, search) -> {
          Match match =
              search.hasLetter(at)
                  ? new Search(search.run, at, false).from(forbidden, values)
                  : new Match(1, values);
          search.starved |= match.letters == 0;
          if (match.letters < 0) {
            search.push(next, at + 1, values);
          }
        };
  }

  /**
   * All operands, as far as the longest. Two scratch slots hold where they begin and where that
   * ends.
   */
  public static Part all(int scratch, Part... operands) {
    Part rewind =
        next ->
            (at, values, search) -> {
              if (at > (Integer) values[scratch]) {
                search.push(
                    next,
                    (Integer) values[scratch],
                    with(values, scratch + 1, Math.max(at, (Integer) values[scratch + 1])));
              }
            };
    Part skip =
        next -> (at, values, search) -> search.push(next, (Integer) values[scratch + 1], values);
    return sequence(
        mark(scratch),
        mark(scratch + 1),
        sequence(
            Stream.of(operands).map(operand -> sequence(operand, rewind)).toArray(Part[]::new)),
        skip);
  }
}
