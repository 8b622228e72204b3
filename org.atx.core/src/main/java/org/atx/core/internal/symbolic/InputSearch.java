package org.atx.core.internal.symbolic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.match.Program;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first reachability search over all inputs, for those on which something suspect
 * happens, such as a second active state.
 *
 * <p>Once a subject is suspect, only its obligations are followed further, up to an end of the
 * input that keeps them all. So the overlap of {@code on "a"} and {@code on "ab"} is suspect after
 * "a", and reported with "ab". If the search ends without a suspect, there is truly none. It
 * expands each search state once; their number can be exponential in the patterns, or infinite.
 */
public final class InputSearch {
  /** What a search keeps track of. Subjects are compared by value. */
  public interface Subject extends Symbolic<Subject> {
    /** The subject after the branch's letter, or null if nothing suspect can follow. */
    @Nullable Subject next(Branch branch);

    /**
     * What is left to follow of this subject, given those that the search has met before; null if
     * nothing. It has no other variables. This is asked once for each new search state.
     */
    default @Nullable Subject beyondEarlier(SearchState<Subject> searchState) {
      return this;
    }
  }

  /** Something suspect has happened. The tag says what, where there are several kinds. */
  public record Suspect(Object tag) implements Subject {
    public static final Suspect ONLY = new Suspect("");

    @Override
    public Subject next(Branch branch) {
      return this;
    }

    @Override
    public Subject map(UnaryOperator<Term> image) {
      return this;
    }
  }

  /** A concrete input: with keys, the slice of one key. */
  public record Input(List<Term> key, List<Letter> letters) {}

  /** Looks at what a search finds. */
  @FunctionalInterface
  public interface Judge {
    /** Whether to stop. The witnesses follow the path to the suspect. */
    boolean stopsAt(Suspect suspect, Supplier<Witnesses> witnesses);

    /**
     * Whether suspects must come shortest first. If not, each is followed up before the search goes
     * on.
     */
    default boolean wantsShortest() {
      return true;
    }

    /** Whether it is still worth following such a suspect. */
    default boolean wants(Suspect suspect) {
      return true;
    }
  }

  private record Visit(@Nullable Visit parent, Successor<Subject> step) {}

  /** A subject that meets a letter with no obligation open. */
  private record Encounter(Subject subject, Letter letter, PathCondition facts) {}

  private InputSearch() {}

  /**
   * Runs until all search states have been seen; false if the judge stops it before.
   *
   * @throws LimitExceededException if the budget is used up first
   */
  public static boolean run(SearchContext context, List<? extends Subject> starts, Judge judge) {
    Set<SearchState<Subject>> seen = new HashSet<>();
    Set<Encounter> encounters = new HashSet<>();
    ObligationPruner pruner = new ObligationPruner(context);
    Deque<Visit> queue = new ArrayDeque<>();
    Deque<Visit> suspects = judge.wantsShortest() ? queue : new ArrayDeque<>();
    for (Subject start : starts) {
      queue.add(new Visit(null, context.start(start)));
    }
    while (!queue.isEmpty() || !suspects.isEmpty()) {
      Visit visit = (suspects.isEmpty() ? queue : suspects).remove();
      SearchState<Subject> searchState = visit.step.searchState();
      if (searchState.subject() instanceof Suspect suspect && !judge.wants(suspect)) {
        continue;
      }
      // The run of a key begins with a letter that carries the key. A local view has no such
      // letters, and begins with any.
      boolean needsKey = visit.parent == null && !context.keying().sites().isEmpty();
      for (Successor<Subject> end :
          needsKey
              ? List.<Successor<Subject>>of()
              : context.step(searchState, Program.END, Subject::next)) {
        if (end.searchState().subject() instanceof Suspect suspect
            && judge.stopsAt(
                suspect, () -> new Witnesses(path(new Visit(visit, end)), context.solver()))) {
          return false;
        }
      }
      for (Letter letter : context.letters(searchState)) {
        if (needsKey && context.keying().sitesOf(letter.type()).isEmpty()) {
          continue;
        }
        for (Successor<Subject> successor :
            expand(context, pruner, searchState, letter, encounters)) {
          SearchState<Subject> next = successor.searchState();
          if (seen.add(next)) {
            context.budget().hold(seen.size());
            Subject rest = next.subject().beyondEarlier(next);
            if (rest != null) {
              (rest instanceof Suspect ? suspects : queue)
                  .add(new Visit(visit, successor.with(rest)));
            }
          }
        }
      }
    }
    return true;
  }

  /**
   * Many search states differ only in obligations that the next letter settles; one of them is
   * enough.
   */
  private static List<Successor<Subject>> expand(
      SearchContext context,
      ObligationPruner pruner,
      SearchState<Subject> searchState,
      Letter letter,
      Set<Encounter> encounters) {
    boolean onlyOutcomes =
        !searchState.obligations().isEmpty()
            && searchState.obligations().stream().allMatch(Obligation.Outcome.class::isInstance);
    return context.step(
        searchState,
        letter,
        pruner,
        (subject, branch) -> {
          Cases cases = branch.cases();
          boolean repeated =
              onlyOutcomes
                  && branch.obligations().isEmpty()
                  && !cases.once(
                      () -> encounters.add(new Encounter(subject, letter, cases.facts())));
          return repeated ? null : subject.next(branch);
        });
  }

  private static List<Successor<?>> path(Visit last) {
    Deque<Successor<?>> path = new ArrayDeque<>();
    for (Visit visit = last; visit != null; visit = visit.parent) {
      path.push(visit.step);
    }
    return List.copyOf(path);
  }
}
