package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.finite.LetterClasses;
import org.atx.core.internal.finite.OutputTemplate;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.solve.condition.Readability;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;

/**
 * A few letters of each class that stand for all of it, most readable first.
 *
 * <p>The path of an input depends only on the classes of its letters, so one of each is enough for
 * questions about paths. Along a path, each letter of the output is a constant or a function of one
 * input letter. Two outputs that differ at all therefore differ on letters that show each such
 * function not to be constant, and any two of them not to be equal. For {@code it} that takes two
 * letters of a class; beside {@code upper(it)}, one of them has to be small.
 *
 * <p>Where a letter is converted, or its image is read by a further stage, it can lead anywhere, so
 * each such letter stands only for itself.
 */
final class TestAlphabet {
  private final int[] letters;

  /** For each class of a form, the indices of its letters. */
  private final Map<LetterClasses, int[][]> byClass = new HashMap<>();

  private TestAlphabet(CodePointSet chosen) {
    letters = Readability.inOrder(chosen).toArray();
  }

  private static CodePointSet setOf(IntStream letters) {
    return CodePointSet.unionOf(letters.mapToObj(CodePointSet::of).toList());
  }

  static TestAlphabet forPaths(LetterClasses classes) {
    return new TestAlphabet(
        setOf(
            IntStream.range(0, classes.size())
                .map(
                    each -> Readability.inOrder(classes.members(each)).findFirst().orElseThrow())));
  }

  /** {@code passedOn} are the outputs that further stages read, and {@code outputs} the results. */
  static TestAlphabet forOutputs(
      List<LetterClasses> partitions,
      List<RationalOutputs> passedOn,
      List<RationalOutputs> outputs,
      Budget budget) {
    List<CodePointSet> exact = new ArrayList<>();
    for (RationalOutputs each : passedOn) {
      each.arguments()
          .forEach(
              (chain, sets) ->
                  sets.forEach(
                      set ->
                          exact.add(onlyChangesCase(chain) ? set.intersect(Cased.LETTERS) : set)));
    }
    Stream.concat(passedOn.stream(), outputs.stream())
        .forEach(each -> exact.addAll(each.converted()));
    CodePointSet individuals = CodePointSet.unionOf(exact);
    Map<List<Builtin>, CodePointSet> arguments = new LinkedHashMap<>();
    for (RationalOutputs each : outputs) {
      each.arguments()
          .forEach(
              (chain, sets) ->
                  arguments.merge(
                      chain, CodePointSet.unionOf(List.copyOf(sets)), CodePointSet::union));
    }
    LetterClasses classes = LetterClasses.common(partitions, arguments.values());
    List<Integer> chosen = new ArrayList<>();
    for (int each = 0; each < classes.size(); each++) {
      CodePointSet members = classes.members(each).minus(individuals);
      if (members.isEmpty()) {
        continue;
      }
      List<OutputTemplate.Hole> functions =
          arguments.entrySet().stream()
              .filter(chain -> chain.getValue().contains(members.first()))
              .map(chain -> new OutputTemplate.Hole("", chain.getKey()))
              .toList();
      choose(members, functions, chosen, budget);
    }
    return new TestAlphabet(setOf(chosen.stream().mapToInt(Integer::intValue)).union(individuals));
  }

  private static boolean onlyChangesCase(List<Builtin> chain) {
    return Set.of(Builtin.UPPER, Builtin.LOWER).containsAll(chain);
  }

  private static void choose(
      CodePointSet members,
      List<OutputTemplate.Hole> functions,
      List<Integer> chosen,
      Budget budget) {
    // These letters are their own image under each function, so two of them stand for all.
    CodePointSet fixed = members;
    for (OutputTemplate.Hole function : functions) {
      fixed =
          onlyChangesCase(function.functions()) ? fixed.minus(Cased.LETTERS) : CodePointSet.EMPTY;
    }
    Readability.inOrder(fixed).limit(2).forEach(chosen::add);
    Map<List<Integer>, Distinctions> byLengths = new HashMap<>();
    CodePointSet others = functions.isEmpty() ? CodePointSet.EMPTY : members.minus(fixed);
    budget.spend(others.size() / 4L * functions.size());
    Readability.inOrder(others)
        .forEach(
            letter -> {
              String text = Character.toString(letter);
              StringBuilder images = new StringBuilder(text);
              List<Integer> lengths = new ArrayList<>(functions.size());
              for (OutputTemplate.Hole function : functions) {
                lengths.add(images.append(function.image(text)).codePointCount(0, images.length()));
              }
              int[] values = images.codePoints().toArray();
              if (byLengths
                  .computeIfAbsent(lengths, key -> new Distinctions())
                  .learnsFrom(values)) {
                chosen.add(letter);
              }
            });
  }

  /** All letters, in the order in which to try them. */
  int[] all() {
    return letters;
  }

  /** Those of the classes that a row lists, in the same order. */
  int[] listedIn(Row<?> row, LetterClasses classes) {
    int[][] members = byClass.computeIfAbsent(classes, this::group);
    int count = 0;
    for (int i = 0; i < row.size(); i++) {
      count += members[row.classAt(i)].length;
    }
    int[] listed = new int[count];
    for (int i = 0; i < row.size(); i++) {
      for (int index : members[row.classAt(i)]) {
        listed[--count] = index;
      }
    }
    Arrays.sort(listed);
    Arrays.setAll(listed, i -> letters[listed[i]]);
    return listed;
  }

  private int[][] group(LetterClasses classes) {
    IntStream.Builder[] members = new IntStream.Builder[classes.size()];
    Arrays.setAll(members, each -> IntStream.builder());
    for (int i = 0; i < letters.length; i++) {
      members[classes.of(letters[i])].add(i);
    }
    return Arrays.stream(members).map(each -> each.build().toArray()).toArray(int[][]::new);
  }

  /**
   * What some letters have shown of the places in their images, which all have the same lengths.
   */
  private static final class Distinctions {
    private int[] first = {};
    private boolean[] varies = {};

    /** For each place, the first one that has always held the same. */
    private int[] twins = {};

    /** Whether the images of one more letter show anything new. */
    boolean learnsFrom(int[] values) {
      boolean learns = first.length == 0;
      if (learns) {
        first = values;
        varies = new boolean[values.length];
        twins = new int[values.length];
      }
      int[] before = twins;
      for (int place = 0; place < values.length; place++) {
        learns |= !varies[place] && values[place] != first[place];
        varies[place] |= values[place] != first[place];
        if (values[place] != values[before[place]]) {
          int twin = 0;
          while (before[twin] != before[place] || values[twin] != values[place]) {
            twin++;
          }
          twins = twins.clone();
          twins[place] = twin;
          learns = true;
        }
      }
      return learns;
    }
  }

  /** At least the letters that have another case. */
  private static final class Cased {
    static final CodePointSet LETTERS =
        setOf(
            IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(
                    c ->
                        Character.toUpperCase(c) != c
                            || Character.toLowerCase(c) != c
                            || Character.isLowerCase(c)));
  }
}
