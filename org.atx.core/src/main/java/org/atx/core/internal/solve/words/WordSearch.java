package org.atx.core.internal.solve.words;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;

/**
 * Searches the cases of a system for a solution, one step at a time. Small cases come first, but
 * each split counts against a case, so that none waits for ever: a best-first search. {@code x a =
 * a x} comes back to itself once x has given up an a, and is not followed again. A case costs a
 * {@link Propagation} and a query about numbers.
 */
final class WordSearch {
  private static final int SPLITS_PER_PIECE = 2;
  private static final int STEPS_PER_CASE = 10;

  private record Task(long rank, long order, int depth, Runnable work) {}

  private final WordTools tools;
  private final WordProblem problem;
  private final NumeralShapes shapes;
  private final Set<List<Object>> seen = new HashSet<>();
  private final Queue<Task> open =
      new PriorityQueue<>(Comparator.comparingLong(Task::rank).thenComparingLong(Task::order));
  private long tasks;
  private int depth;
  private Solution answer = new Solution.Unsatisfiable();

  WordSearch(WordProblem problem, WordSystem start, WordTools tools) {
    this.tools = tools;
    this.problem = problem;
    this.shapes = new NumeralShapes(tools);
    add(List.of(start));
  }

  /** Works on one case, and gives the answer once there is one. */
  Optional<Solution> step() {
    Task task = open.poll();
    if (task == null) {
      return Optional.of(answer);
    }
    depth = task.depth;
    task.work.run();
    return Optional.empty();
  }

  private void schedule(WordSystem system, Runnable work) {
    tools.budget().spend(STEPS_PER_CASE);
    open.add(new Task(depth + (long) SPLITS_PER_PIECE * system.size(), tasks++, depth + 1, work));
  }

  private void add(List<WordSystem> cases) {
    for (WordSystem system : cases) {
      if (Propagation.simplify(system, tools) && seen.add(system.key())) {
        schedule(system, () -> split(system));
      }
    }
  }

  private void split(WordSystem system) {
    Solution numbers = tools.numbers().apply(NumeralBounds.conditions(system, tools));
    if (numbers instanceof Solution.Unsatisfiable) {
      return;
    }
    Splitting splitting = new Splitting(system, tools);
    Optional<WordEquation> equation = shortest(system, WordEquation::equal);
    if (!system.memberships.isEmpty()) {
      add(splitting.split(system.memberships.get(0)));
    } else if (equation.isPresent()) {
      add(splitting.split(equation.get()));
    } else if (numbers instanceof Solution.Satisfiable found) {
      guessOrSplit(system, found);
    } else {
      shortest(system, any -> !any.isOfLetters())
          .ifPresentOrElse(first -> add(splitting.split(first)), () -> answer = numbers);
    }
  }

  /** Disequations hold for most values, so only one that a guess breaks is looked into. */
  private void guessOrSplit(WordSystem system, Solution.Satisfiable numbers) {
    CandidateModel guess = CandidateModel.of(system, tools, numbers, Map.of());
    Predicate<WordEquation> broken = equation -> !equation.holds(guess::valueOf);
    if (guess.misfit().isEmpty() && system.equations.stream().noneMatch(broken)) {
      finish(guess);
      return;
    }
    Splitting splitting = new Splitting(system, tools);
    Predicate<WordEquation> ofWords = equation -> !equation.isOfLetters();
    Optional<WordEquation> words =
        shortest(system, ofWords.and(broken)).or(() -> shortest(system, ofWords));
    List<WordPiece> spelled = system.spellings.values().stream().flatMap(List::stream).toList();
    List<WordPiece> letters = system.equations.stream().flatMap(WordEquation::pieces).toList();
    Optional<WordPiece> tangled =
        spelled.stream().filter(piece -> piece.isCall() || letters.contains(piece)).findFirst();
    if (words.isPresent()) {
      add(splitting.split(words.get()));
    } else if (tangled.isPresent()) {
      add(splitting.open(tangled.get()));
    } else if (!letters.isEmpty()) {
      add(splitting.byValue(letters.get(0)));
    } else {
      fit(system, new Digits(Map.of(), List.of(), problem.firstFreeId()));
    }
  }

  private static Optional<WordEquation> shortest(
      WordSystem system, Predicate<WordEquation> wanted) {
    return system.equations.stream()
        .filter(wanted)
        .min(Comparator.comparingInt(WordEquation::size));
  }

  /** With only spellings left, fixes the shapes of their variables until the numbers fit them. */
  private void fit(WordSystem system, Digits digits) {
    Solution numbers = solveNumbers(system, digits, Map.of());
    if (numbers instanceof Solution.Satisfiable found) {
      CandidateModel guess = CandidateModel.of(system, tools, found, digits.values(found));
      guess
          .misfit()
          .ifPresentOrElse(
              word -> fix(system, digits, word.get(digits.lastOpen(word)), 0), () -> finish(guess));
    } else if (numbers instanceof Solution.Unknown) {
      answer = numbers;
    }
  }

  /** Goes through the shapes of a variable that have at least this length. */
  private void fix(WordSystem system, Digits digits, WordPiece variable, int length) {
    if (solveNumbers(system, digits, Map.of(variable, length)) instanceof Solution.Unsatisfiable) {
      return;
    }
    for (List<CodePointSet> shape : shapes.of(system, variable, length)) {
      schedule(system, () -> fit(system, digits.with(variable, shape)));
    }
    if (shapes.mayExceed(system, variable, length)) {
      schedule(system, () -> fix(system, digits, variable, length + 1));
    }
  }

  private Solution solveNumbers(WordSystem system, Digits digits, Map<WordPiece, Integer> lengths) {
    List<Term> conditions = NumeralBounds.conditions(system, tools, lengths);
    conditions.addAll(digits.conditions(system.spellings));
    return tools.numbers().apply(conditions);
  }

  private void finish(CandidateModel guess) {
    answer = problem.solution(guess.original(), guess.numbers());
    open.clear();
  }
}
