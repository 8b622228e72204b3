package org.atx.dsl;

import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;

/**
 * A spec with one more transducer after its end, which an expression defines. That gives the
 * expression the names of the spec, and all its checks.
 */
final class ExpressionSpec {
  private final String expression;
  private final String name;
  private final String before;

  ExpressionSpec(String spec, String expression) {
    this.expression = expression;
    StringBuilder unused = new StringBuilder("Expression_");
    while (spec.contains(unused) || expression.contains(unused)) {
      unused.append('_');
    }
    name = unused.toString();
    before = spec + "\ntransducer " + name + " = ";
  }

  String name() {
    return name;
  }

  String text() {
    return before + expression;
  }

  /** The diagnostic, with its places inside the expression counted from the expression's start. */
  Diagnostic relocated(Diagnostic diagnostic) {
    return new Diagnostic(
        diagnostic.code(),
        diagnostic.severity(),
        relocated(diagnostic.range()),
        diagnostic.message(),
        diagnostic.witness(),
        diagnostic.notes().stream()
            .map(note -> new Diagnostic.Note(relocated(note.range()), note.message()))
            .toList());
  }

  private SourceRange relocated(SourceRange range) {
    int offset = before.length();
    boolean inside =
        range.source().text().equals(text()) && range.start() > before.lastIndexOf('\n');
    return inside
        ? new SourceRange(
            new SourceText("<expression>", expression),
            Math.max(0, range.start() - offset),
            Math.max(0, range.end() - offset))
        : range;
  }
}
