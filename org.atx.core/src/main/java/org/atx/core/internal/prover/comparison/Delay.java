package org.atx.core.internal.prover.comparison;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.internal.util.Lists;

/**
 * The words that the runs of two transducers have emitted, less what all of them begin with. After
 * "abc" and "ab", that is "c" and the empty word.
 *
 * @param byLocation for each location, the words that are its output
 */
record Delay(List<Set<List<OutputToken>>> byLocation) {

  private Stream<List<OutputToken>> words() {
    return byLocation.stream().flatMap(Set::stream);
  }

  boolean hasHoles() {
    return words().anyMatch(OutputToken::hasHole);
  }

  Delay mapWords(UnaryOperator<List<OutputToken>> image) {
    return new Delay(
        byLocation.stream()
            .<Set<List<OutputToken>>>map(
                words ->
                    words.stream().map(image).collect(Collectors.toCollection(LinkedHashSet::new)))
            .toList());
  }

  /** The words at the next locations, given what each link adds. */
  <W> Delay along(
      ProductState.Advance<W> advance,
      Function<RunLocation.Way<W>, List<OutputToken>> added,
      Budget budget) {
    List<Set<List<OutputToken>>> next =
        Stream.<Set<List<OutputToken>>>generate(LinkedHashSet::new)
            .limit(advance.next().locations().size())
            .toList();
    for (Configuration.Link<W> link : advance.links()) {
      List<OutputToken> suffix = added.apply(link.way());
      for (List<OutputToken> word : byLocation.get(link.source())) {
        budget.spend(OutputToken.COST * (1 + word.size() + suffix.size()));
        next.get(link.target()).add(Stream.concat(word.stream(), suffix.stream()).toList());
      }
    }
    return new Delay(next);
  }

  /** Whether each word of some locations is a word of others. */
  boolean isIncluded(
      List<Integer> smaller,
      List<Integer> larger,
      BiPredicate<List<OutputToken>, List<OutputToken>> same) {
    Set<List<OutputToken>> cover = new LinkedHashSet<>();
    larger.forEach(location -> cover.addAll(byLocation.get(location)));
    return smaller.stream()
        .flatMap(location -> byLocation.get(location).stream())
        .allMatch(
            word ->
                cover.contains(word) || cover.stream().anyMatch(other -> same.test(word, other)));
  }

  /**
   * Without the tokens that all words begin with; of two words, without any start that is the same.
   */
  Delay withoutCommonStart(OutputEquality equality) {
    List<OutputToken> first = words().findFirst().orElse(List.of());
    int common = words().mapToInt(word -> Lists.commonPrefix(word, first)).min().orElse(0);
    Delay rest = mapWords(word -> after(common, word));
    List<List<OutputToken>> distinct = rest.words().distinct().toList();
    if (distinct.size() != 2) {
      return rest;
    }
    OutputEquation shorter =
        equality.withoutSameStart(new OutputEquation(distinct.get(0), distinct.get(1)));
    return rest.mapWords(word -> word.equals(distinct.get(0)) ? shorter.left() : shorter.right());
  }

  private static List<OutputToken> after(int count, List<OutputToken> word) {
    return List.copyOf(word.subList(count, word.size()));
  }
}
