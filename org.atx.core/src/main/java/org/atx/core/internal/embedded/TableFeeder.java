package org.atx.core.internal.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Runs a {@link TextTable}, and allocates nothing for each letter. */
final class TableFeeder extends Feeder {
  /** The fast loop leaves a longer lookahead to the step that remembers it. */
  private static final int SHORT_LOOKAHEAD = 40;

  /** A long scan notes its node once in every 2^6 chars. */
  private static final int CHECKPOINT_BITS = 6;

  private static final int PENDING = -1;
  private static final int[] NO_INTS = {};

  private final TextTable table;
  private TextTable.Place place;
  private boolean begun;

  /** The row in the table's contexts. */
  private int context;

  /**
   * How far a state's own loop has looked. It gets no turn before that, or it could read a stretch
   * again and again.
   */
  private long looked;

  /** How many of the consumed code points took two chars. */
  private long pairs;

  // A scan that has run out of input goes on from here: its row, and how far it is ahead of pos.
  private int row = PENDING;
  private int ahead;
  private int decided = PENDING;

  /** The steps of the current measuring scan, from the first that marks anything. */
  private int[] trail = NO_INTS;

  private int trailSize;
  private int[] slots = NO_INTS;

  /** The action to which a node at a checkpoint leads. This keeps unbounded lookahead linear. */
  private Map<Long, Integer> outcomes = Map.of();

  private List<Long> passed = List.of();
  private long lastCheckpoint;

  private Optional<Expander.Buffer> expanded = Optional.empty();

  TableFeeder(TextTable table, Sink sink) {
    super(sink);
    this.table = table;
    this.place = table.stuck;
  }

  @Override
  boolean accepts() {
    return place.accepting;
  }

  /** Whether the table's expander can take the next letter. */
  private boolean canExpand() {
    return pos == limit
        && place.equals(table.start.target)
        && !table.expander.equals(Expander.NONE);
  }

  private Expander.Buffer buffer() {
    expanded = expanded.or(() -> Optional.of(table.expander.buffer(CHUNK)));
    return expanded.orElseThrow();
  }

  @Override
  int shortcut(String text, int from, int to, WholeText target) {
    if (!canExpand()) {
      return from;
    }
    Expander.Buffer buffer = buffer();
    int copied = table.expander.endOfCopies(text, from, to);
    int end = table.expander.expand(text, from, copied, to, buffer);
    changed |= target.take(buffer.asLatin1(), end - from);
    offset += end - from;
    return end;
  }

  @Override
  int shortcut(byte[] text, int from, int to, OutputStream target) throws IOException {
    if (!canExpand()) {
      return from;
    }
    Expander.Buffer buffer = buffer();
    int end = table.expander.expand(text, from, to, buffer);
    offset += end - from - buffer.continuations;
    target.write(buffer.bytes, 0, buffer.size);
    return end;
  }

  @Override
  void run(boolean atEnd) {
    if (!begun) {
      begun = true;
      perform(table.start, pos, 0);
    }
    while (pos < limit) {
      if (row == PENDING && decided == PENDING && !sprint()) {
        continue;
      }
      if (pos < limit && !step(atEnd)) {
        return;
      }
    }
    if (atEnd) {
      TextTable.Action last = table.actions[~table.next[firstRow() + TextTable.END]];
      if (last.measure >= 0) {
        measure(last, true);
      }
      perform(last, pos, offset + pos - pairs + 1);
    }
  }

  /**
   * Carries out simple actions for as long as it can. Room for a copy of all input is kept free.
   * False if it has stopped only to give a state's own loop another turn.
   */
  private boolean sprint() {
    if (place.hasLoop && offset + pos >= looked) {
      boolean rewrites = place.skimmer.equals(Skimmer.NONE);
      looked =
          offset
              + (rewrites ? place.rewriter.rewrite(this, table.classes) : place.skimmer.skim(this));
    }
    reserve(limit - pos + TextTable.STRIDE);
    final char[] input = in;
    final char[] classes = table.classes;
    final int[] next = table.next;
    final int[] contexts = table.contexts;
    final int end = limit;
    TextTable.Place current = place;
    char[] output = out;
    int i = pos;
    int o = size;
    boolean stopped = true;
    while (i < end) {
      if (current.hasLoop && offset + i >= looked) {
        stopped = false;
        break;
      }
      boolean[] copies = current.copies;
      if (copies.length > Character.MAX_VALUE) {
        while (i < end && copies[input[i]]) {
          output[o++] = input[i++];
        }
        if (i == end) {
          break;
        }
      }
      int first = current.row + (contexts.length == 0 ? 0 : contexts[context + TextTable.END]);
      int entry = next[first + classes[input[i]]];
      if (entry >= 0) {
        for (int j = i + 1, far = Math.min(end, i + SHORT_LOOKAHEAD); j < far && entry >= 0; j++) {
          entry = table.follow(entry, classes[input[j]]);
        }
      }
      TextTable.Action action = table.actions[entry < 0 ? ~entry : TextTable.SLOW];
      int letters = action.quickLetters;
      String computed = action.computesFromLetter ? action.remembered(input[i]) : "";
      if (letters == 0 && computed.isEmpty()) {
        decided = entry < 0 && ~entry != TextTable.SLOW ? ~entry : PENDING;
        break;
      }
      for (int j = i; contexts.length > 0 && j < i + action.letters; j++) {
        context = contexts[context + classes[input[j]]];
      }
      int length = letters == 0 ? computed.length() : action.literalLength;
      if (!action.copies) {
        if (length + end - i + TextTable.STRIDE > output.length - o) {
          size = o;
          reserve(length + end - i + TextTable.STRIDE);
          output = out;
        }
        if (letters == 0) {
          computed.getChars(0, length, output, o);
        } else if (length <= TextTable.STRIDE) {
          System.arraycopy(table.literals, action.literalOffset, output, o, TextTable.STRIDE);
        } else {
          System.arraycopy(table.literals, action.literalOffset, output, o, length);
        }
        o += length;
        changed = true;
      }
      if (action.keepsLetters) {
        for (int stop = i + letters; i < stop; ) {
          output[o++] = input[i++];
        }
      } else {
        i += action.letters;
      }
      current = action.target;
    }
    place = current;
    pos = i;
    size = o;
    return stopped;
  }

  /** Carries out any one action. False if that takes more input. */
  private boolean step(boolean atEnd) {
    if (decided == PENDING && !decide(atEnd)) {
      return false;
    }
    TextTable.Action action = table.actions[decided];
    if (action.measure >= 0 && !measure(action, atEnd)) {
      return false;
    }
    decided = PENDING;
    int end =
        action.letters == 0
            ? slots[TextTable.TO]
            : Character.offsetByCodePoints(in, 0, limit, pos, action.letters);
    pairs += end - pos - Character.codePointCount(in, pos, end - pos);
    for (int i = pos; i < end && table.contexts.length > 0; ) {
      int codePoint = Character.codePointAt(in, i, end);
      context = table.contexts[context + table.classOf(codePoint)];
      i += Character.charCount(codePoint);
    }
    perform(action, end, offset + end - pairs);
    return true;
  }

  private int firstRow() {
    return table.contexts.length == 0
        ? place.row
        : place.row + table.contexts[context + TextTable.END];
  }

  private boolean decide(boolean atEnd) {
    int entry = row == PENDING ? firstRow() : row;
    int i = pos + ahead;
    while (entry >= 0) {
      int codePoint = i < limit ? codePointAt(i, atEnd) : PENDING;
      if (codePoint == PENDING && !atEnd) {
        return suspend(entry, i);
      }
      entry = table.follow(entry, codePoint == PENDING ? TextTable.END : table.classOf(codePoint));
      long before = offset + i;
      i += Character.charCount(codePoint);
      if (entry >= 0
          && i - pos > SHORT_LOOKAHEAD
          && before >> CHECKPOINT_BITS != (offset + i) >> CHECKPOINT_BITS) {
        entry = checkpoint(offset + i, entry);
      }
    }
    if (!passed.isEmpty()) {
      for (Long checkpoint : passed) {
        outcomes.put(checkpoint, entry);
      }
      passed = List.of();
    }
    decided = ~entry;
    row = PENDING;
    ahead = 0;
    return true;
  }

  private boolean suspend(int entry, int index) {
    row = entry;
    ahead = index - pos;
    return false;
  }

  /** The outcome of an earlier scan that came by here, or else the entry itself. */
  private int checkpoint(long index, int entry) {
    if (offset + pos >= lastCheckpoint) {
      outcomes = new HashMap<>();
    }
    Long key = (index >> CHECKPOINT_BITS) * table.rowLimit() + entry;
    Integer known = outcomes.get(key);
    if (known != null) {
      return known;
    }
    passed = passed.isEmpty() ? new ArrayList<>() : passed;
    passed.add(key);
    lastCheckpoint = Math.max(lastCheckpoint, index);
    return entry;
  }

  /** Finds the longest match, and puts its end and the bounds of its captures into the slots. */
  private boolean measure(TextTable.Action action, boolean atEnd) {
    int[] steps = table.steps;
    int entry = row == PENDING ? action.measure : row;
    int i = pos + ahead;
    boolean ended = false;
    while (entry >= 0) {
      int codePoint = i < limit ? codePointAt(i, atEnd) : PENDING;
      ended = codePoint == PENDING;
      if (ended && !atEnd) {
        return suspend(entry, i);
      }

      int step = table.measures[entry + (ended ? TextTable.END : table.classOf(codePoint))];
      if (trailSize > 0 || steps[step - 1] > 0) {
        trail = trailSize < trail.length ? trail : Arrays.copyOf(trail, 2 * trailSize + 32);
        trail[trailSize++] = step;
      }
      entry = steps[step];
      i += ended ? 0 : Character.charCount(codePoint);
    }
    slots = slots.length == 0 ? new int[table.slots] : slots;
    // An origin is the earlier strand, the number of marks, and for each a slot and a side of the
    // letter.
    for (int strand = 0; trailSize > 0; ended = false) {
      int before = ended ? i : i - (Character.isLowSurrogate(in[i - 1]) ? 2 : 1);
      int origin = steps[trail[--trailSize] + 1 + strand];
      for (int mark = origin + 2 * steps[origin + 1]; mark > origin; mark -= 2) {
        slots[steps[mark]] = steps[mark + 1] == 0 ? before : i;
      }
      strand = steps[origin];
      i = before;
    }
    row = PENDING;
    ahead = 0;
    return true;
  }

  /** What an action of one letter emits for a char, on a feeder that serves nothing else. */
  String outputOf(TextTable.Action action, int letter) {
    in = new char[] {(char) letter};
    perform(action, 1, 1);
    return new String(out, 0, size);
  }

  /** Emits an action's output, consumes up to an index, and enters its target. */
  private void perform(TextTable.Action action, int end, long position) {
    if (action.target.equals(table.stuck)) {
      throw new StuckException(position, place.name, "");
    }
    int[] output = action.output;
    int start = size;
    int span = size;
    for (int at = 0; at < output.length; at += 3) {
      int first = output[at + 1];
      int second = output[at + 2];
      if (output[at] == TextTable.LITERAL) {
        emit(table.literals, first, first + second);
      } else if (output[at] == TextTable.SPAN) {
        span = size;
        emit(
            in,
            first == TextTable.FROM ? pos : slots[first],
            second == TextTable.TO ? end : slots[second]);
      } else if (output[at] == TextTable.FORMULA) {
        emit(table.formulas[first].value(slot -> captured(slot, end)).toString());
      } else {
        rewrite(span, output[at], first);
      }
    }
    if (action.computesFromLetter && end == pos + 1) {
      action.remember(in[pos], new String(out, start, size - start));
    }
    changed |= !action.copies && (output.length > 0 || end > pos);
    // In the middle of a longer match no state is active, so the target becomes active anew.
    if (action.target.concerns.length > 0
        && (!action.target.equals(place) || Character.codePointCount(in, pos, end - pos) > 1)) {
      for (String concern : action.target.concerns) {
        concerns.accept(concern, position);
      }
    }
    place = action.target;
    pos = end;
  }

  private String captured(int slot, int end) {
    int from = slot == TextTable.FROM ? pos : slots[slot];
    return new String(in, from, (slot == TextTable.FROM ? end : slots[slot + 1]) - from);
  }

  /** The image of a text under a built-in word, on a feeder that serves nothing else. */
  String image(String text, int function, int width) {
    emit(text);
    rewrite(0, function, width);
    return new String(out, 0, size);
  }

  private void emit(char[] chars, int from, int to) {
    reserve(to - from);
    System.arraycopy(chars, from, out, size, to - from);
    size += to - from;
  }

  /** Replaces each code point of the output from an index on by its image. */
  private void rewrite(int from, int function, int width) {
    int to = size;
    for (int i = from; i < to; ) {
      int codePoint = Character.codePointAt(out, i, to);
      i += Character.charCount(codePoint);
      reserve(width + TextTable.STRIDE);
      if (function == TextTable.HEX) {
        int digits =
            Math.max(width, (Integer.SIZE + 3 - Integer.numberOfLeadingZeros(codePoint | 1)) / 4);
        while (--digits >= 0) {
          out[size++] =
              digits < Integer.BYTES * 2
                  ? Character.forDigit((codePoint >> (4 * digits)) & 0xf, 16)
                  : '0';
        }
      } else {
        emitInCase(codePoint, function == TextTable.UPPER);
      }
    }
    System.arraycopy(out, to, out, from, size - to);
    size -= to - from;
  }

  private void emitInCase(int codePoint, boolean upper) {
    int image = upper ? Character.toUpperCase(codePoint) : Character.toLowerCase(codePoint);
    // Only these few can become several letters, which takes the slower methods of String.
    boolean mayGrow =
        upper
            ? (image == codePoint && Character.isLowerCase(codePoint))
                || codePoint >> 7 == 0x1F80 >> 7
            : codePoint == 0x130;
    if (mayGrow) {
      String letter = Character.toString(codePoint);
      emit(upper ? letter.toUpperCase(Locale.ROOT) : letter.toLowerCase(Locale.ROOT));
    } else {
      size += Character.toChars(image, out, size);
    }
  }
}
