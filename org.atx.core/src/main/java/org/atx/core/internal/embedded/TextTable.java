package org.atx.core.internal.embedded;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A deterministic transducer from text to text, as flat tables. It is immutable.
 *
 * <p>Code points that no pattern tells apart form a class, and each class is a column. The rows of
 * {@code next} are the nodes of one automaton for each state, which reads ahead until it knows the
 * action. An action whose match has no fixed length, or has captures, then reads the match again
 * with an automaton in {@code measures}, and walks back along the strand that won.
 */
public final class TextTable {
  /** The column of half a code point, which leads only to {@link #SLOW}. */
  public static final int SURROGATE = 0;

  /** The column of the end marker. */
  public static final int END = 1;

  /** The action for a letter that the fast loop cannot look up. */
  public static final int SLOW = 0;

  /** Output instruction: a literal, by offset and length. */
  public static final int LITERAL = 0;

  /** Output instruction: the input between two slots. */
  public static final int SPAN = 1;

  /** Output instructions that rewrite the latest span; for hex, the first operand is the width. */
  public static final int UPPER = 2;

  /** See {@link #UPPER}. */
  public static final int LOWER = 3;

  /** See {@link #UPPER}. */
  public static final int HEX = 4;

  /** Output instruction: the value of a formula, by its number. */
  public static final int FORMULA = 5;

  /** The slot for the start of what is consumed. */
  public static final int FROM = 0;

  /** The slot for its end. Those of captures follow. */
  public static final int TO = 1;

  /** A sparse row starts with its length, and its entries for other letters and for the end. */
  public static final int SPARSE_HEAD = 3;

  /** Short literals are copied as so many chars, which spares a branch on their length. */
  static final int STRIDE = 8;

  private static final int MOST_COPY_SETS = 8;
  private static final int MOST_LOOPS = 8;

  /** A state with short replacements for so many classes is taken to replace most of its input. */
  private static final int MANY_REPLACED = 12;

  private static final boolean[] NO_COPIES = {};
  private static final int PAGE = 256;
  private static final String[][] NO_PAGES = {};

  /** A control state. */
  static final class Place {
    int row;
    boolean accepting;
    String name = "";
    String[] concerns = {};

    /** The chars that it copies without looking ahead; empty if there are none. */
    boolean[] copies = NO_COPIES;

    // At most one of these is in use.
    Skimmer skimmer = Skimmer.NONE;
    Rewriter rewriter = Rewriter.NONE;

    /** Whether one of the two is, for the fast loop to see in one read. */
    boolean hasLoop;

    /** The index of the first char that it does not copy without looking ahead. */
    int endOfCopies(String text, int from) {
      boolean[] copied = copies;
      int i = from;
      if (copied.length > Character.MAX_VALUE) {
        while (i < text.length() && copied[text.charAt(i)]) {
          i++;
        }
      }
      return i;
    }
  }

  /** What a transition does. */
  static final class Action {
    Place target;

    /** The number of letters that it consumes, or 0 if the longest match decides. */
    int letters;

    /** The same, if the fast loop can carry the action out, and otherwise 0. */
    int quickLetters;

    /** The first row of its automaton in {@code measures}, or -1. */
    int measure;

    /** Whether it emits just what it consumes. */
    boolean copies;

    /** Whether a quick action emits what it consumes, after its literal. */
    boolean keepsLetters;

    int literalOffset;
    int literalLength;

    /** Instructions of three ints each. */
    int[] output = {};

    /** Whether the one letter that it consumes decides its output, which is not a plain copy. */
    boolean computesFromLetter;

    /** Pages of those outputs, by char. Threads that race store equal texts, or lose one. */
    private String[][] byLetter = NO_PAGES;

    Action(Place target) {
      this.target = target;
    }

    /** Its output for a char, if that is known and not empty; an encoder meets the same few. */
    String remembered(char letter) {
      String[][] pages = byLetter;
      String[] page = pages.length == 0 ? null : pages[letter / PAGE];
      String output = page == null ? null : page[letter % PAGE];
      return output == null ? "" : output;
    }

    void remember(char letter, String output) {
      String[][] pages = byLetter.length == 0 ? new String[PAGE][] : byLetter;
      String[] page = Objects.requireNonNullElseGet(pages[letter / PAGE], () -> new String[PAGE]);
      page[letter % PAGE] = output;
      pages[letter / PAGE] = page;
      byLetter = pages;
    }

    /** Whether it copies one letter, and stays in a state. */
    boolean copiesIn(Place place) {
      return copies && letters == 1 && target.equals(place);
    }

    /** Whether it is quick, changes the text with at most two chars, and stays in a state. */
    boolean replacesBrieflyIn(Place place) {
      return !copies && quickLetters > 0 && literalLength <= 2 && target.equals(place);
    }
  }

  final char[] classes = new char[Character.MAX_VALUE + 1];
  final int width;
  final int[] next;

  /** The rows that come after {@code next}: a head, some ascending columns, and their entries. */
  private final int[] sparse;

  /**
   * The automaton that follows the consumed text for {@code behind}; empty if nothing looks behind.
   * In the column of the end marker, a row says how far a state's row is from its first.
   */
  final int[] contexts;

  final int[] measures;

  /**
   * At the offset of a measuring step: the next row or -1, then for each strand where its origin
   * is. Before it stands the number of marks in those origins.
   */
  final int[] steps;

  final int slots;
  final char[] literals;
  final Place stuck = new Place();
  final Action[] actions;
  final Action start;
  final Computation[] formulas;

  /** The next stage of a composition. */
  private final Optional<TextTable> following;

  /** For the initial state. */
  final Expander expander;

  /** Whether a run that stays in the initial state emits nothing at its start and at its end. */
  private final boolean unframed;

  private final int[] rangeStarts;
  private final int[] rangeClasses;

  /** Reads the numbers that the table compiler wrote. */
  public TextTable(int[] numbers) {
    Cursor data = new Cursor(numbers);
    width = data.number();
    slots = data.number();
    rangeStarts = data.numbers();
    rangeClasses = data.numbers();
    for (int i = 0; i < rangeStarts.length && rangeStarts[i] < classes.length; i++) {
      int end =
          i + 1 < rangeStarts.length
              ? Math.min(rangeStarts[i + 1], classes.length)
              : classes.length;
      Arrays.fill(classes, rangeStarts[i], end, (char) rangeClasses[i]);
    }
    Arrays.fill(classes, Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1, (char) SURROGATE);
    next = data.runs();
    sparse = data.numbers();
    contexts = data.runs();
    measures = data.runs();
    steps = data.numbers();
    literals = (data.text() + " ".repeat(STRIDE)).toCharArray();
    Place[] places = new Place[data.number()];
    Arrays.setAll(places, index -> readPlace(data));
    formulas = new Computation[data.number()];
    Arrays.setAll(formulas, index -> readComputation(data));
    actions = new Action[data.number()];
    Arrays.setAll(actions, index -> readAction(data, places));
    start = actions[data.number()];
    following =
        Optional.of(Arrays.copyOfRange(numbers, data.at, numbers.length))
            .filter(rest -> rest.length > 0)
            .map(TextTable::new);
    Map<BitSet, boolean[]> copySets = new HashMap<>();
    // The shortcuts know only the first row of each state.
    int plain = contexts.length == 0 ? places.length : 0;
    for (int i = 0; i < plain; i++) {
      findCopies(places[i], copySets);
    }
    for (int i = 0; i < Math.min(plain, MOST_LOOPS); i++) {
      chooseLoop(places[i]);
    }
    Action atEnd = actionAt(start.target, END);
    boolean starts = plain > 0 && !start.target.equals(stuck);
    unframed =
        starts && start.output.length + atEnd.output.length == 0 && !atEnd.target.equals(stuck);
    boolean encodes = Arrays.stream(actions).anyMatch(action -> action.computesFromLetter);
    expander =
        starts ? Expander.of(this::outputAlone, start.target.copies, encodes) : Expander.NONE;
  }

  /** The entry of a row in a column: a row, or the complement of an action. */
  int follow(int row, int column) {
    return row < next.length ? next[row + column] : followSparse(row - next.length, column);
  }

  private int followSparse(int at, int column) {
    if (column <= END) {
      return column == END ? sparse[at + 2] : ~SLOW;
    }
    int length = sparse[at];
    if (length == 1) {
      return sparse[sparse[at + SPARSE_HEAD] == column ? at + SPARSE_HEAD + 1 : at + 1];
    }
    int found = Arrays.binarySearch(sparse, at + SPARSE_HEAD, at + SPARSE_HEAD + length, column);
    return sparse[found >= 0 ? found + length : at + 1];
  }

  /** The number of entries that lead to rows. */
  long rowLimit() {
    return (long) next.length + sparse.length;
  }

  /** What a state does at a column; the {@link #SLOW} action if it has to look further. */
  private Action actionAt(Place place, int column) {
    return actions[Math.max(SLOW, ~next[place.row + column])];
  }

  /** What the initial state emits for a letter, if it needs no other letter, and stays active. */
  private Optional<String> outputAlone(int letter) {
    Action action = actionAt(start.target, classes[letter]);
    if (action.letters != 1 || action.measure >= 0 || !action.target.equals(start.target)) {
      return Optional.empty();
    }
    try {
      return Optional.of(new TableFeeder(this, (chars, length) -> {}).outputOf(action, letter));
    } catch (IllegalStateException failsOnlyIfTheLetterComes) {
      return Optional.empty();
    }
  }

  private void chooseLoop(Place place) {
    int replaced = 0;
    boolean looksAhead = false;
    for (int column = END + 1; column < width; column++) {
      if (next[place.row + column] >= 0) {
        looksAhead = true;
      } else if (actionAt(place, column).replacesBrieflyIn(place)) {
        replaced++;
      }
    }
    if (replaced >= MANY_REPLACED) {
      place.rewriter = Rewriter.of(this, place, onlyLetters());
    } else if (looksAhead) {
      place.skimmer = Skimmer.of(this, place);
    }
    place.hasLoop = !place.rewriter.equals(Rewriter.NONE) || !place.skimmer.equals(Skimmer.NONE);
  }

  /** For each column its only char, or -1. */
  private int[] onlyLetters() {
    int[] letters = new int[width];
    int[] counts = new int[width];
    for (int c = 0; c < classes.length; c++) {
      letters[classes[c]] = ++counts[classes[c]] == 1 ? c : -1;
    }
    return letters;
  }

  private static Place readPlace(Cursor data) {
    Place place = new Place();
    place.row = data.number();
    place.accepting = data.number() == 1;
    place.name = data.text();
    place.concerns = new String[data.number()];
    Arrays.setAll(place.concerns, index -> data.text());
    return place;
  }

  @SuppressWarnings("EnumOrdinal") // A table is read by the same release that wrote it.
  private Computation readComputation(Cursor data) {
    Computation.Kind kind = Computation.Kind.values()[data.number()];
    int first = data.number();
    int second = data.number();
    Computation[] operands = new Computation[data.number()];
    Arrays.setAll(operands, index -> readComputation(data));
    String constant = kind == Computation.Kind.TEXT ? data.text() : "";
    UnaryOperator<String> function =
        kind != Computation.Kind.APPLY
            ? any -> constant
            : first == FORMULA
                ? new TextTable(data.numbers())::transform
                : text -> new TableFeeder(this, (chars, length) -> {}).image(text, first, second);
    return new Computation(kind, first, second, operands, function);
  }

  private Action readAction(Cursor data, Place[] places) {
    int target = data.number();
    Action action = new Action(target < 0 ? stuck : places[target]);
    action.letters = data.number();
    action.measure = data.number();
    action.output = data.numbers();
    int[] output = action.output;
    boolean literal = output.length > 0 && output[0] == LITERAL;
    int[] rest = Arrays.copyOfRange(output, literal ? 3 : 0, output.length);
    action.literalOffset = literal ? output[1] : 0;
    action.literalLength = literal ? output[2] : 0;
    action.keepsLetters = Arrays.equals(rest, new int[] {SPAN, FROM, TO});
    action.copies = action.keepsLetters && !literal;
    boolean simple = action.keepsLetters || rest.length == 0;
    boolean quiet = target >= 0 && action.target.concerns.length == 0;
    action.quickLetters = simple && quiet ? action.letters : 0;
    action.computesFromLetter = !simple && quiet && action.letters == 1 && action.measure < 0;
    return action;
  }

  private void findCopies(Place place, Map<BitSet, boolean[]> known) {
    BitSet columns = new BitSet();
    for (int column = END + 1; column < width; column++) {
      columns.set(column, actionAt(place, column).copiesIn(place));
    }
    if (!columns.isEmpty() && !known.containsKey(columns) && known.size() < MOST_COPY_SETS) {
      boolean[] copies = new boolean[classes.length];
      for (int c = 0; c < copies.length; c++) {
        copies[c] = columns.get(classes[c]);
      }
      known.put(columns, copies);
    }
    place.copies = known.getOrDefault(columns, NO_COPIES);
  }

  int classOf(int codePoint) {
    if (codePoint < classes.length) {
      return classes[codePoint];
    }
    int found = Arrays.binarySearch(rangeStarts, codePoint);
    return rangeClasses[found >= 0 ? found : -found - 2];
  }

  /** The output for a whole text: the same string, if nothing in it changes. */
  public String transform(CharSequence text) {
    String own = transformAlone(text.toString());
    return following.isPresent() ? following.get().transform(own) : own;
  }

  private String transformAlone(String string) {
    int length = string.length();
    // Setting up a feeder would take a short text longer than all its letters.
    boolean isShort = unframed && length <= Feeder.CHUNK;
    Skimmer skimmer = start.target.skimmer;
    if (isShort && !skimmer.equals(Skimmer.NONE) && skimmer.copies(string)) {
      return string;
    }
    int copied = expander.endOfCopies(string, 0, length);
    if (isShort && copied < length && expander.expands(string.charAt(copied))) {
      Expander.Buffer buffer = expander.buffer(length);
      if (expander.expand(string, 0, copied, length, buffer) == length) {
        return buffer.asLatin1();
      }
    }
    copied = start.output.length == 0 ? start.target.endOfCopies(string, copied) : 0;
    if (unframed && copied == length) {
      return string;
    }
    // A short prefix is cheaper to copy again than to join to the rest.
    return WholeText.transform(
        string, copied < Feeder.CHUNK ? 0 : copied, sink -> new TableFeeder(this, sink));
  }

  /** Runs on all of a reader. */
  public void transform(Reader source, Writer target) throws IOException {
    feeder(target).pump(source, target);
  }

  /** Runs on all of a stream of UTF-8. */
  public void transform(InputStream source, OutputStream target) throws IOException {
    feeder(target).pump(source, target);
  }

  /** A run that appends its output. */
  public Feeder feeder(Appendable target) {
    return feeder(Feeder.sinkFor(target));
  }

  /** A run that writes its output as UTF-8. */
  public Feeder feeder(OutputStream target) {
    return feeder(Feeder.sinkFor(target));
  }

  private Feeder feeder(Feeder.Sink sink) {
    Optional<Feeder> rest = following.map(table -> table.feeder(sink));
    Feeder first =
        new TableFeeder(
            this, rest.isEmpty() ? sink : (chars, length) -> rest.get().feed(chars, 0, length));
    first.following = rest;
    return first;
  }

  private static final class Cursor {
    private final int[] data;
    private int at;

    Cursor(int[] data) {
      this.data = data;
    }

    int number() {
      return data[at++];
    }

    int[] numbers() {
      int count = number();
      at += count;
      return Arrays.copyOfRange(data, at - count, at);
    }

    String text() {
      int[] codePoints = numbers();
      return new String(codePoints, 0, codePoints.length);
    }

    /** A length, then values, each with how often it repeats. */
    int[] runs() {
      int[] values = new int[number()];
      for (int filled = 0; filled < values.length; ) {
        int value = number();
        int count = number();
        Arrays.fill(values, filled, filled + count, value);
        filled += count;
      }
      return values;
    }
  }
}
