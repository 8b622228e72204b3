package org.atx.analysis;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.graph.FlowGraph;
import org.atx.core.c.CSyntaxException;
import org.atx.core.c.Expr;
import org.atx.core.c.Token;
import org.atx.core.c.Yarn;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * What the emitted C can do to the program. The analysis does not execute it, but forgets what it
 * may assign.
 */
final class YarnEffects {
  private static final Set<String> JUMPS = Set.of("goto", "return", "break", "continue");

  private final Set<String> routines = new HashSet<>();
  private final Set<String> assigned = new HashSet<>();
  private final Set<String> problems = new LinkedHashSet<>();

  YarnEffects(FlowGraph graph) {
    graph.edges().forEach(edge -> routines.add(edge.routine().name()));
  }

  Set<String> assigned() {
    return assigned;
  }

  /** Why the analysis cannot follow some of it. */
  Set<String> problems() {
    return problems;
  }

  void add(Word yarn) {
    if (yarn instanceof Word.Literal literal) {
      literal.letters().forEach(this::add);
    } else if (yarn instanceof Word.Any || yarn instanceof Word.Event) {
      problems.add("an output may be any C at all");
    }
    Words.operands(yarn).forEach(this::add);
  }

  private void add(Letter letter) {
    List<Token> tokens;
    try {
      tokens = Token.split(Yarn.code(letter));
    } catch (CSyntaxException e) {
      problems.add("cannot read the emitted " + letter);
      return;
    }
    boolean writes = letter.type().equals(Yarn.STATEMENT) && Yarn.isDeclaration(tokens);
    for (Token token : tokens) {
      writes |= token.text().matches("([-+*/%&|^]|<<|>>)?=|\\+\\+|--|&");
      if (JUMPS.contains(token.text()) || routines.contains(token.text())) {
        problems.add("cannot follow '%s' in the emitted %s".formatted(token.text(), letter));
      }
    }
    if (writes) {
      assigned.addAll(
          targets(letter)
              .orElseGet(() -> tokens.stream().filter(Token::isName).map(Token::text).toList()));
    }
  }

  /** The variables that an expression assigns to or takes the address of; empty for any other C. */
  private static Optional<List<String>> targets(Letter letter) {
    return Expr.tryParse(Yarn.code(letter).replaceFirst(";$", ""))
        .map(
            whole ->
                whole
                    .parts()
                    .filter(
                        part ->
                            part.form() != Expr.Form.ATOM
                                && !part.isComparison()
                                && (part.symbol().matches(".*=|\\+\\+|--")
                                    || part.is(Expr.Form.PREFIX, "&")))
                    .map(part -> part.operand(0).toString())
                    .toList());
  }
}
