package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * The letters of a stream that have arrived and are not consumed yet. Its positions count from 0.
 * The stream may be the slice of one key, so each letter also has its position in the whole input.
 */
public final class Window implements Oracle {
  private static final int SMALLEST = 4;
  private static final int LARGEST = 12_000_000;

  private Letter[] letters = new Letter[SMALLEST];

  // These stay empty for as long as the letters are the whole input, and come from nowhere.
  private long[] positions = {};
  private @Nullable Object[] origins = {};

  private long start;
  private long end;
  private List<Term> key = List.of();
  private final Map<Word, LeftContext> contexts = new HashMap<>(0);

  /** The position of the first letter that is not consumed. */
  public long start() {
    return start;
  }

  /** The position that the next letter to arrive will have. */
  public long end() {
    return end;
  }

  public boolean isEmpty() {
    return start == end;
  }

  public Letter get(long position) {
    return letters[index(position)];
  }

  /** The position of the first letter in the whole input. */
  public long firstPosition() {
    return positionOf(start);
  }

  /** The position of a letter in the whole input. */
  public long positionOf(long position) {
    return positions.length == 0 ? position + 1 : positions[index(position)];
  }

  /** What the first letter was added with. */
  public @Nullable Object firstOrigin() {
    return origins.length == 0 ? null : origins[index(start)];
  }

  private int index(long position) {
    return (int) position & (letters.length - 1);
  }

  public void add(Letter letter, long position, @Nullable Object origin) {
    if (end - start == LARGEST) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "a pattern looks more than %,d letters ahead of letter %,d",
              LARGEST,
              firstPosition()));
    }
    if (end - start == letters.length) {
      grow();
    }
    if (positions.length == 0 && (position != end + 1 || origin != null)) {
      positions = new long[letters.length];
      origins = new Object[letters.length];
      for (long waiting = start; waiting < end; waiting++) {
        positions[index(waiting)] = waiting + 1;
      }
    }
    int index = index(end++);
    letters[index] = letter;
    if (positions.length > 0) {
      positions[index] = position;
      origins[index] = origin;
    }
  }

  /** With the ring in both halves, each letter is right under the wider mask. */
  private void grow() {
    int size = letters.length;
    letters = Arrays.copyOf(letters, 2 * size);
    System.arraycopy(letters, 0, letters, size, size);
    if (positions.length > 0) {
      positions = Arrays.copyOf(positions, 2 * size);
      origins = Arrays.copyOf(origins, 2 * size);
      System.arraycopy(positions, 0, positions, size, size);
      System.arraycopy(origins, 0, origins, size, size);
    }
  }

  /** Consumes the first letter. */
  public void advance() {
    if (!contexts.isEmpty() && get(start).isCodePoint()) {
      contexts.replaceAll((pattern, context) -> context.after(get(start)));
    }
    start++;
  }

  /** Follows the consumed text for these patterns. That has to start before the first letter. */
  public void remember(List<Word> patterns) {
    patterns.forEach(pattern -> contexts.put(pattern, LeftContext.start(pattern)));
  }

  @Override
  public boolean follows(Word context) {
    return contexts.containsKey(context) && contexts.get(context).holds();
  }

  /** The letters in a range, without the end marker. */
  public List<Letter> slice(long from, long to) {
    List<Letter> slice = new ArrayList<>((int) (to - from));
    for (long position = from; position < to; position++) {
      if (!get(position).equals(Program.END)) {
        slice.add(get(position));
      }
    }
    return slice;
  }

  /** The values of the variables that stand for the key in compiled patterns. */
  public List<Term> key() {
    return key;
  }

  public void setKey(List<Term> values) {
    key = values;
  }

  Term withKey(Term leaf) {
    return leaf instanceof Term.Variable variable ? key.get(variable.id()) : leaf;
  }

  @Override
  public boolean holds(Term condition) {
    return Terms.replace(condition, this::withKey).equals(Value.TRUE);
  }
}
