package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.COperation;
import org.atx.core.c.CSyntaxException;
import org.atx.core.c.Expr;
import org.atx.core.c.Token;
import org.atx.core.c.Yarn;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.RawLiteral;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.Wildcard;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.Environment.Closure;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.xtext.EcoreUtil2;

/** Lowers C in backticks, and the built-in words of the domain {@code c}. */
final class CLowering {
  private static final String FREE = "_";

  /** A piece of C, with the place where it is written. A variable or {@code _} is a single hole. */
  private record Piece(String text, SourceRange range, boolean quoted, Environment environment) {
    static Piece of(Expression expression, Environment environment) {
      Closure closure = ValueLowering.resolve(expression, environment);
      SourceRange range = Ranges.of(closure.expression());
      String text = range.text();
      if (closure.expression() instanceof RawLiteral) {
        return new Piece(text.substring(1, text.length() - 1), range, true, closure.environment());
      } else if (closure.expression() instanceof Variable
          || closure.expression() instanceof Wildcard) {
        return new Piece(
            text.startsWith("$") ? text : "$" + FREE, range, false, closure.environment());
      }
      throw new Refusal(Code.TYPE_MISMATCH, range, "expected C in backticks, a $parameter or _");
    }

    <T> T read(Function<String, T> parser) {
      try {
        return parser.apply(text);
      } catch (CSyntaxException e) {
        throw new Refusal(
            Code.BAD_LITERAL,
            part(e.start(), Math.max(e.end(), e.start() + 1)),
            String.valueOf(e.getMessage()));
      }
    }

    /** As {@link #read}, for a parser that recurses. */
    <T> T parse(Function<String, T> parser) {
      if (read(Token::split).size() > Limits.C_TOKENS) {
        throw new Refusal(
            Code.LIMIT, range, "a piece of C has at most " + Limits.C_TOKENS + " tokens");
      }
      return read(parser);
    }

    SourceRange part(int start, int end) {
      return quoted ? range.part(start + 1, end + 1) : range;
    }

    /** The first use of each hole, by its name. */
    Map<String, Variables.Use> holes() {
      Map<String, Variables.Use> holes = new LinkedHashMap<>();
      read(Token::split).stream()
          .filter(Token::isHole)
          .forEach(
              token ->
                  holes.computeIfAbsent(
                      token.text().substring(1),
                      name ->
                          new Variables.Use(name, environment, part(token.start(), token.end()))));
      return holes;
    }
  }

  private final Expansion expansion;
  private final Variables variables;
  private final ValueLowering values;

  CLowering(Expansion expansion, Variables variables, ValueLowering values) {
    this.expansion = expansion;
    this.variables = variables;
    this.values = values;
  }

  /**
   * Letters for whatever in a file and its imports could be a pattern, so that any two transducers
   * can be compared.
   */
  static CAlphabet alphabet(AtxResource file) {
    List<COperation> patterns = new ArrayList<>();
    for (AtxResource each : Imports.closure(file)) {
      for (RawLiteral raw :
          EcoreUtil2.getAllContentsOfType(each.specification(), RawLiteral.class)) {
        String text = Ranges.of(raw).text().replace("`", "");
        attempt(() -> COperation.parse(text)).ifPresent(patterns::add);
        attempt(() -> COperation.parse(COperation.Kind.ASSUME, text)).ifPresent(patterns::add);
      }
    }
    return CAlphabet.forPatterns(patterns);
  }

  private static Optional<COperation> attempt(Supplier<COperation> parser) {
    try {
      return Optional.of(parser.get());
    } catch (CSyntaxException reportedWhereItIsUsed) {
      return Optional.empty();
    }
  }

  /** The kind of operation that a call of a built-in word stands for. */
  static Optional<COperation.Kind> kind(Call call) {
    return Predefined.of(call.getTarget())
        .filter(Predefined::isOfC)
        .map(word -> COperation.Kind.valueOf(word.name()));
  }

  /** The variables in the holes of an operation, after declared parameters are replaced. */
  static List<Variables.Use> variables(Expression operation, Environment environment) {
    return piece(operation, environment).holes().values().stream()
        .flatMap(hole -> variable(hole).stream())
        .toList();
  }

  private static Piece piece(Expression operation, Environment environment) {
    return Piece.of(
        operation instanceof Call call ? call.getArguments().get(0).getValue() : operation,
        environment);
  }

  private static Optional<Closure> argument(Variables.Use hole) {
    return hole.environment()
        .argument(hole.name())
        .map(given -> ValueLowering.resolve(given.expression(), given.environment()));
  }

  private static Optional<Variables.Use> variable(Variables.Use hole) {
    Optional<Closure> argument = argument(hole);
    if (argument.isEmpty()) {
      return Optional.of(hole).filter(own -> !own.name().equals(FREE));
    }
    return argument.get().expression() instanceof Variable variable
            && !variable.getName().equals(FREE)
        ? Optional.of(ValueLowering.use(variable, argument.get().environment()))
        : Optional.empty();
  }

  /** Lowers C in backticks, or a call that has a {@link #kind}. */
  Word lower(Expression operation, Environment environment, WordContext place) {
    Piece piece = piece(operation, environment);
    expansion.spend(piece.text.length(), operation);
    Optional<COperation.Kind> kind = operation instanceof Call call ? kind(call) : Optional.empty();
    if (place.letters() == Kind.CODE) {
      if (kind.filter(own -> own != COperation.Kind.ASSUME).isPresent()) {
        throw new Refusal(
            Code.MISPLACED,
            Ranges.of(operation),
            "an output of C holds only statements and assume(...)");
      }
      return Words.letter(yarn(kind.isPresent() ? Yarn.ASSUME : Yarn.STATEMENT, piece, place));
    }
    COperation written =
        piece.parse(
            text ->
                kind.map(own -> COperation.parse(own, text))
                    .orElseGet(() -> COperation.parse(text)));
    Map<String, Expr> fillings = new HashMap<>();
    piece.holes().forEach((name, hole) -> fillings.put("$" + name, filling(hole, place)));
    COperation filled = written.mapAtoms(atom -> fillings.getOrDefault(atom.symbol(), atom));
    if (!place.isPattern() && filled.value().operands().contains(Expr.atom("..."))) {
      throw new Refusal(Code.MISPLACED, piece.range, "'...' stands only in patterns");
    }
    return Words.letter(
        place.isPattern()
            ? expansion.operations().pattern(filled)
            : expansion.operations().letter(filled));
  }

  /** What stands in a hole of an operation: a hole with core's name for it, or a constant. */
  private Expr filling(Variables.Use hole, WordContext place) {
    Optional<Variables.Use> variable = variable(hole);
    Optional<Closure> argument =
        argument(hole)
            .filter(
                given ->
                    !(given.expression() instanceof Variable
                        || given.expression() instanceof Wildcard));
    if (argument.isPresent()) {
      return constant(argument.get(), place)
          .mapAtoms(atom -> atom.symbol().equals("NULL") ? Expr.ZERO : atom);
    } else if (!place.isPattern()) {
      throw new Refusal(Code.MISPLACED, hole.range(), "the input of a test has no holes");
    }
    variable.ifPresent(use -> variables.bind(use, Kind.STRING, false));
    return Expr.atom("$" + variable.map(use -> variables.parameter(use).name()).orElse(FREE));
  }

  private Expr constant(Closure argument, WordContext place) {
    SourceRange range = Ranges.of(argument.expression());
    Piece piece;
    if (argument.expression() instanceof RawLiteral) {
      piece = Piece.of(argument.expression(), argument.environment());
    } else if (values.lower(argument.expression(), argument.environment(), place).term()
        instanceof Value value) {
      piece = new Piece(value.spelled(), range, false, argument.environment());
    } else {
      throw new Refusal(
          Code.MISPLACED, range, "what fills a hole is a $parameter, _ or a constant");
    }
    if (!piece.holes().isEmpty()
        || piece.read(Token::split).stream().anyMatch(token -> token.text().equals("..."))) {
      throw new Refusal(Code.MISPLACED, range, "C that fills a hole cannot have holes of its own");
    }
    return piece.parse(Expr::parse);
  }

  private Letter yarn(EventType type, Piece piece, WordContext place) {
    Map<String, Term> fillings = new HashMap<>();
    piece.holes().forEach((name, hole) -> fillings.put(name, value(hole, place)));
    return piece.read(
        text -> Yarn.letter(type, text, name -> Objects.requireNonNull(fillings.get(name))));
  }

  private Term value(Variables.Use hole, WordContext place) {
    Optional<Variables.Use> variable = variable(hole);
    if (variable.isPresent()) {
      Kind kind = variables.read(variable.get());
      if (kind == Kind.OPERATIONS || kind == Kind.EVENTS) {
        throw new Refusal(
            Code.TYPE_MISMATCH, hole.range(), "a hole takes an expression, but this is " + kind);
      }
      return variables.parameter(variable.get());
    }
    Closure argument =
        argument(hole)
            .orElseThrow(
                () -> new Refusal(Code.MISPLACED, hole.range(), "$_ stands only in patterns"));
    return Value.of(constant(argument, place).toString());
  }
}
