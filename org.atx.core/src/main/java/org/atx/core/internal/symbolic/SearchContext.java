package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.RealOperations;
import org.atx.core.internal.match.Alternatives;
import org.atx.core.internal.match.BackReferences;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.solve.Solver;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** What the steps of one search share: the letters, the budget, the solver and some caches. */
public final class SearchContext {

  private final Alphabet alphabet;
  private final Keying keying;
  private final List<Term.Variable> key;
  private final Budget budget;
  private final Solver solver;
  private final ValuePrecision valuePrecision;
  private final LookaheadPrecision lookaheadPrecision;
  private final OutcomeGuesser guesses = new OutcomeGuesser(this);
  private final Map<Word, Program> byPattern = new HashMap<>();
  private final Map<Program, Program> shared = new HashMap<>();
  private final Map<Program, List<Program>> alternatives = new HashMap<>();
  private final Map<Program, Boolean> followed = new HashMap<>();
  private final Map<Program, Program> relaxed = new HashMap<>();
  private final Map<Program, Integer> shapes = new HashMap<>();
  private final Numbering<Word> numberedPatterns = new Numbering<>();

  /** A context that keeps all obligations, and forgets each variable after its last use. */
  public SearchContext(Alphabet alphabet, Keying keying, Budget budget) {
    this(alphabet, keying, budget, ValuePrecision.NONE, LookaheadPrecision.ALL);
  }

  public SearchContext(
      Alphabet alphabet,
      Keying keying,
      Budget budget,
      ValuePrecision valuePrecision,
      LookaheadPrecision lookaheadPrecision) {
    this.lookaheadPrecision = lookaheadPrecision;
    this.keying = keying;
    this.key = keying.variables();
    this.alphabet = alphabet;
    this.budget = budget;
    this.solver = new Solver(budget);
    this.valuePrecision = valuePrecision;
  }

  public Budget budget() {
    return budget;
  }

  public Solver solver() {
    return solver;
  }

  Keying keying() {
    return keying;
  }

  List<Term.Variable> key() {
    return key;
  }

  LookaheadPrecision lookaheadPrecision() {
    return lookaheadPrecision;
  }

  /** The step to a first search state. */
  <S extends Symbolic<S>> Successor<S> start(S subject) {
    return Successor.start(subject, key);
  }

  /** The condition under which the run of the unknown key gets a letter. */
  private Term inSlice(Letter letter) {
    List<Term> own = new ArrayList<>();
    List<Term> keyless = new ArrayList<>();
    for (Keying.Site site : keying.sitesOf(letter.type())) {
      List<Term> conditions = new ArrayList<>(List.of(site.carries(letter)));
      IntStream.range(0, key.size())
          .filter(i -> site.fields().get(i) >= 0)
          .forEach(i -> conditions.add(Terms.equal(site.key(letter).get(i), key.get(i))));
      own.add(Terms.all(conditions));
      keyless.add(Terms.not(site.carries(letter)));
    }
    own.add(Terms.all(keyless));
    return Terms.some(own);
  }

  OutcomeGuesser guesses() {
    return guesses;
  }

  /**
   * One program for each pattern, so that two transducers make one guess about a pattern that they
   * share.
   */
  Program shared(Program program) {
    return shared.computeIfAbsent(
        program, own -> byPattern.computeIfAbsent(own.pattern(), pattern -> own));
  }

  /**
   * Patterns of which one matches wherever a program does. Where guesses are not checked, those
   * about a union have to be made of those about its parts.
   */
  List<Program> alternatives(Program program) {
    return lookaheadPrecision != LookaheadPrecision.NONE && follows(program)
        ? List.of(program)
        : alternatives.computeIfAbsent(program, this::split);
  }

  private List<Program> split(Program program) {
    List<Word> parts =
        program.pattern() instanceof Word.Union union ? union.parts() : List.of(program.pattern());
    return parts.stream().map(part -> compiled(Alternatives.numbered(part, List.of()))).toList();
  }

  private Program compiled(Word pattern) {
    return byPattern.computeIfAbsent(pattern, key -> Program.of(key, alphabet));
  }

  /** Whether the matches of a program are followed letter by letter, and not just guessed. */
  boolean follows(Program program) {
    return lookaheadPrecision == LookaheadPrecision.ALL
        || followed.computeIfAbsent(program, own -> !BackReferences.areUnbounded(own.pattern()));
  }

  /** What must still match of a program that is not followed, where it is guessed to match. */
  Program relaxed(Program program) {
    return relaxed.computeIfAbsent(program, own -> compiled(BackReferences.relaxed(own.pattern())));
  }

  /** A number that programs share if they differ only in the names of their parameters. */
  int shape(Program program) {
    return shapes.computeIfAbsent(
        program, own -> numberedPatterns.of(Alternatives.numbered(own.pattern(), List.of())));
  }

  /** A letter of each type, with fresh variables for fields. */
  public List<Letter> letters(SearchState<?> searchState) {
    return alphabet.types().stream().map(type -> letter(type, searchState.variables())).toList();
  }

  /** A letter whose fields are variables, numbered from {@code first}. */
  public static Letter letter(EventType type, int first) {
    List<Term> fields = new ArrayList<>();
    type.fields()
        .forEach(field -> fields.add(new Term.Variable(first + fields.size(), field.type())));
    return Letter.of(type, fields);
  }

  /**
   * Every case of one step that keeps the obligations, and for which {@code step} gives a subject.
   */
  public <S extends Symbolic<S>, T extends Symbolic<T>> List<Successor<T>> step(
      SearchState<S> from, Letter letter, BiFunction<S, Branch, @Nullable T> step) {
    return step(from, letter, null, step);
  }

  /** With a pruner, the cases whose obligations it rules out are left out. */
  <S extends Symbolic<S>, T extends Symbolic<T>> List<Successor<T>> step(
      SearchState<S> from,
      Letter letter,
      @Nullable ObligationPruner pruner,
      BiFunction<S, Branch, @Nullable T> step) {
    List<Successor<T>> successors = new ArrayList<>();
    Term inSlice = inSlice(letter);
    Term unreal = RealOperations.assignsToCall(letter);
    // Witnesses come from the first case of each outcome, and a letter of C that misses a pattern
    // only in its last field is no operation.
    Cases cases = new Cases(solver, budget, from.facts(), CAlphabet.describes(alphabet));
    do {
      Branch branch =
          new Branch(this, pruner, letter, cases, from.variables() + letter.fields().size());
      T subject =
          cases.holds(inSlice) && branch.keep(from.obligations())
              ? step.apply(from.subject(), branch)
              : null;
      if (subject != null
          && !branch.isImpossible()
          && (unreal instanceof Value || !cases.isCertain(unreal))) {
        budget.spend(Branch.STRAND_COST * (2L + branch.obligations().size() + from.variables()));
        successors.add(Successor.of(subject, branch, valuePrecision));
      }
    } while (cases.next());
    return successors;
  }
}
