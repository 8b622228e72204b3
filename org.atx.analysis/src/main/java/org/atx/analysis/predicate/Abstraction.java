package org.atx.analysis.predicate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.execution.SymbolicState;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.formula.SmtSession;

/**
 * The abstract states that have been reached at one cut: a set of cubes, each of which says of some
 * predicates whether they hold. It is the Boolean abstraction until it has many cubes. From then
 * on, a new one is joined with its nearest.
 */
final class Abstraction {
  private static final int MOST_CUBES = 48;

  private record Cube(BitSet known, BitSet holding) {
    /** The predicates that this knows, and another knows otherwise or not at all. */
    BitSet differences(Cube other) {
      BitSet different = (BitSet) holding.clone();
      different.xor(other.holding);
      BitSet onlyOne = (BitSet) known.clone();
      onlyOne.xor(other.known);
      different.or(onlyOne);
      return different;
    }

    Cube join(Cube other) {
      BitSet common = (BitSet) known.clone();
      common.andNot(differences(other));
      BitSet both = (BitSet) holding.clone();
      both.and(common);
      return new Cube(common, both);
    }
  }

  private final IntTerms terms;
  private final List<IntTerm> predicates;
  private final List<Cube> reached = new ArrayList<>();
  private int found;

  Abstraction(IntTerms terms, List<IntTerm> predicates) {
    this.terms = terms;
    this.predicates = predicates;
  }

  /**
   * Adds all that a segment leads to from an abstract state.
   *
   * @return the cubes that are new, as one condition; false if all was covered
   */
  IntTerm extend(IntTerm before, SymbolicState after) {
    List<IntTerm> images = predicates.stream().map(after.now()).toList();
    IntTerm uncovered = terms.not(condition(reached, images));
    if (uncovered.isZero()) {
      return uncovered;
    }
    SmtSession session = new SmtSession(terms, false);
    session.add(0, terms.and(List.of(before, after.condition(), uncovered)));
    session.add(
        0,
        StateSymbols.congruence(
            terms, Stream.concat(Stream.of(before, after.condition()), images.stream()).toList()));
    List<Cube> added = new ArrayList<>();
    while (session.isSatisfiable()) {
      UnaryOperator<IntTerm> model = session.model(0);
      Cube cube = new Cube(new BitSet(), new BitSet());
      cube.known.set(0, images.size());
      IntStream.range(0, images.size())
          .forEach(i -> cube.holding.set(i, model.apply(images.get(i)).isTrue()));
      Cube kept = ++found > MOST_CUBES ? widened(cube) : cube;
      reached.add(kept);
      added.add(kept);
      IntTerm others = terms.not(condition(List.of(kept), images));
      if (others.isZero()) {
        break;
      }
      session.add(0, others);
    }
    added.retainAll(reached);
    return condition(added, predicates);
  }

  private Cube widened(Cube cube) {
    Cube nearest =
        Collections.min(
            reached,
            Comparator.comparingInt(
                other -> other.known.cardinality() - other.join(cube).known.cardinality()));
    Cube both = nearest.join(cube);
    reached.removeIf(other -> other.join(both).equals(both));
    return both;
  }

  private IntTerm condition(List<Cube> cubes, List<IntTerm> atoms) {
    return terms.or(
        cubes.stream()
            .map(
                cube ->
                    terms.and(
                        cube.known.stream()
                            .mapToObj(
                                i -> cube.holding.get(i) ? atoms.get(i) : terms.not(atoms.get(i)))
                            .toList()))
            .toList());
  }
}
