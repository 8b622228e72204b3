package org.atx.core.decide;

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
import org.atx.core.internal.symbolic.Place;
import org.atx.core.internal.util.Lists;

/**
 * The words that the runs of two transducers have emitted, less what all of them begin with.
 *
 * @param byPlace for each place, the words that are its output
 */
record Emitted(List<Set<List<Token>>> byPlace) {

  private Stream<List<Token>> words() {
    return byPlace.stream().flatMap(Set::stream);
  }

  boolean hasHoles() {
    return words().anyMatch(Token::hasHole);
  }

  Emitted mapWords(UnaryOperator<List<Token>> image) {
    return new Emitted(
        byPlace.stream()
            .<Set<List<Token>>>map(
                words ->
                    words.stream().map(image).collect(Collectors.toCollection(LinkedHashSet::new)))
            .toList());
  }

  /** The words at the next places, given what each link adds. */
  <W> Emitted along(
      Both.Advance<W> advance, Function<Place.Way<W>, List<Token>> added, Budget budget) {
    List<Set<List<Token>>> next =
        Stream.<Set<List<Token>>>generate(LinkedHashSet::new)
            .limit(advance.next().places().size())
            .toList();
    for (Configuration.Link<W> link : advance.links()) {
      List<Token> suffix = added.apply(link.way());
      for (List<Token> word : byPlace.get(link.source())) {
        budget.spend(Token.COST * (1 + word.size() + suffix.size()));
        next.get(link.target()).add(Stream.concat(word.stream(), suffix.stream()).toList());
      }
    }
    return new Emitted(next);
  }

  /** Whether each word of some places is a word of others. */
  boolean isIncluded(
      List<Integer> smaller, List<Integer> larger, BiPredicate<List<Token>, List<Token>> same) {
    Set<List<Token>> cover = new LinkedHashSet<>();
    larger.forEach(place -> cover.addAll(byPlace.get(place)));
    return smaller.stream()
        .flatMap(place -> byPlace.get(place).stream())
        .allMatch(
            word ->
                cover.contains(word) || cover.stream().anyMatch(other -> same.test(word, other)));
  }

  /**
   * Without the tokens that all words begin with; of two words, without any start that is the same.
   */
  Emitted withoutCommonStart(Sameness sameness) {
    List<Token> first = words().findFirst().orElse(List.of());
    int common = words().mapToInt(word -> Lists.commonPrefix(word, first)).min().orElse(0);
    Emitted rest = mapWords(word -> after(common, word));
    List<List<Token>> distinct = rest.words().distinct().toList();
    if (distinct.size() != 2) {
      return rest;
    }
    Equation shorter = sameness.withoutSameStart(new Equation(distinct.get(0), distinct.get(1)));
    return rest.mapWords(word -> word.equals(distinct.get(0)) ? shorter.left() : shorter.right());
  }

  private static List<Token> after(int count, List<Token> word) {
    return List.copyOf(word.subList(count, word.size()));
  }
}
