package org.atx.core.internal.solve.words;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Says a conjunction of normalized atoms as a system of words, and reads its solutions back. */
final class WordProblem {
  private static final Regex TRUTH = Regex.parse("false|true");

  private final WordTools tools;
  private final Set<Term.Variable> variables;
  private final WordSystem system = new WordSystem();
  private final Map<Term.Variable, WordPiece> pieces = new LinkedHashMap<>();

  WordProblem(List<Term> atoms, WordTools tools) {
    this.tools = tools;
    this.variables = Terms.variables(Terms.all(atoms));
    atoms.stream().filter(atom -> !isAboutWords(atom)).forEach(system::assume);
    atoms.stream().filter(WordProblem::isAboutWords).forEach(this::add);
    for (int i = 0; i < system.equations.size(); i++) {
      eliminateCall(system.equations.get(i));
    }
  }

  /** If an equation says what a call gives, the other equations need not work it out. */
  private void eliminateCall(WordEquation equation) {
    WordEquation rule = isCall(equation.left()) ? equation : equation.mirrored();
    if (rule.equal() && isCall(rule.left()) && !rule.right().containsAll(rule.left())) {
      UnaryOperator<List<WordPiece>> rewrite =
          word ->
              word.stream()
                  .flatMap(
                      piece ->
                          rule.left().contains(piece) ? rule.right().stream() : Stream.of(piece))
                  .toList();
      tools.budget().spend((long) system.size() * rule.size());
      system.equations.replaceAll(
          other ->
              other.equals(equation)
                  ? other
                  : new WordEquation(
                      rewrite.apply(other.left()), rewrite.apply(other.right()), other.equal()));
    }
  }

  private static boolean isCall(List<WordPiece> word) {
    return word.size() == 1 && word.get(0).isCall();
  }

  static boolean isAboutWords(Term atom) {
    Term test = atom instanceof Term.Not not ? not.condition() : atom;
    if (test instanceof Term.Compare compare) {
      return (compare.relation() == Term.Relation.EQUAL
              || compare.relation() == Term.Relation.NOT_EQUAL)
          && Terms.operands(compare).stream().allMatch(side -> isString(side) && isSpelled(side));
    }
    return (test instanceof Term.Matches matches && isSpelled(matches.string()))
        || (atom instanceof Term.InClass in && ConditionAlgebra.isLetter(in.string()));
  }

  private static boolean isString(Term term) {
    return term instanceof Term.Variable variable
        ? variable.type() == Type.STRING || variable.type() == Type.CODE_POINT
        : term instanceof Value.Text || !(term instanceof Value);
  }

  private static boolean isSpelled(Term term) {
    return (term instanceof Value value
            && value.spelled().codePoints().allMatch(CodePointSet::isLetter))
        || term instanceof Term.Variable
        || ((term instanceof Term.Concat || term instanceof Term.Call)
            && Terms.operands(term).stream().allMatch(WordProblem::isSpelled));
  }

  private void add(Term atom) {
    boolean positive = !(atom instanceof Term.Not);
    Term test = positive ? atom : Terms.not(atom);
    if (test instanceof Term.Compare compare) {
      boolean equal = (compare.relation() == Term.Relation.EQUAL) == positive;
      system.with(new WordEquation(word(compare.left()), word(compare.right()), equal));
    } else if (test instanceof Term.Matches matches) {
      system.memberships.add(
          new WordSystem.Membership(
              word(matches.string()), tools.constraint(matches.regex(), positive)));
    } else if (test instanceof Term.InClass in) {
      system.confine(word(in.string()).get(0), in.set());
    }
  }

  private List<WordPiece> word(Term term) {
    if (term instanceof Value value) {
      return WordPiece.constants(value.spelled());
    } else if (term instanceof Term.Variable variable) {
      if (!pieces.containsKey(variable)) {
        pieces.put(variable, declare(variable));
      }
      return List.of(Objects.requireNonNull(pieces.get(variable)));
    }
    List<Builtin> calls = term instanceof Term.Call call ? List.of(call.function()) : List.of();
    return Terms.operands(term).stream()
        .flatMap(part -> word(part).stream())
        .flatMap(piece -> piece.through(calls).stream())
        .toList();
  }

  /** A value that is not text stands in words as the string that spells it. */
  private WordPiece declare(Term.Variable variable) {
    Type type = variable.type();
    WordPiece piece =
        system.declare(
            type == Type.CODE_POINT ? WordPiece.Kind.LETTER : WordPiece.Kind.STRING, pieces.size());
    if (type == Type.BOOL) {
      system.require(piece, tools.constraint(TRUTH, true));
    } else if (type == Type.INT || type == Type.DECIMAL) {
      system.require(
          piece, tools.constraint(type == Type.INT ? Numerals.INT : Numerals.DECIMAL, true));
      if (type == Type.INT || Terms.variables(Terms.all(system.arithmetic)).contains(variable)) {
        system.spellings.put(variable, List.of(piece));
      }
    }
    return piece;
  }

  WordSystem system() {
    return system.copy();
  }

  /** The first number that no variable of the atoms has. */
  int firstFreeId() {
    return 1 + variables.stream().mapToInt(Term.Variable::id).max().orElse(0);
  }

  Solution.Satisfiable solution(Map<WordPiece, String> words, Solution.Satisfiable numbers) {
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    for (Term.Variable variable : variables) {
      WordPiece piece = pieces.get(variable);
      model.put(
          variable,
          piece == null
              ? numbers.valueOf(variable)
              : read(Objects.requireNonNull(words.get(piece)), variable.type()));
    }
    return new Solution.Satisfiable(model);
  }

  private static Value read(String text, Type type) {
    return switch (type) {
      case STRING, CODE_POINT -> Value.of(text);
      case BOOL -> Value.of(Boolean.parseBoolean(text));
      case INT -> Value.of(Long.parseLong(text));
      case DECIMAL, TIME -> Value.of(new BigDecimal(text));
    };
  }
}
