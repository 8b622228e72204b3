package org.atx.dsl.ide.reading;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Document;
import org.atx.dsl.syntax.Lexeme;
import org.atx.dsl.syntax.Lexemes;
import org.atx.dsl.syntax.Ranges;

/** The parts of a document that can be folded away. */
public final class Folding {
  /** What a fold holds. */
  public enum Kind {
    BLOCK,
    COMMENT,
    IMPORTS,
    TESTS
  }

  /** Lines that fold into the first of them. They count from 1; a closing brace stays outside. */
  public record Fold(Kind kind, int firstLine, int lastLine) {}

  private Folding() {}

  public static List<Fold> of(Document document) {
    SourceText source = document.source();
    List<Fold> folds = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (Lexeme lexeme : Lexemes.of(document.file())) {
      if (lexeme.text().equals("{")) {
        open.push(source.line(lexeme.start()));
      } else if (lexeme.text().equals("}") && !open.isEmpty()) {
        folds.add(new Fold(Kind.BLOCK, open.pop(), source.line(lexeme.start()) - 1));
      }
    }
    Specification specification = document.file().specification();
    addRuns(Kind.IMPORTS, specification.getImports().stream().map(Ranges::of), folds);
    addRuns(Kind.TESTS, specification.getClaims().stream().map(Ranges::of), folds);
    addRuns(
        Kind.COMMENT,
        Colouring.comments(document).stream()
            .filter(
                comment ->
                    source
                        .text()
                        .substring(source.lineStart(comment.line()), comment.start())
                        .isBlank()),
        folds);
    specification.getDeclarations().stream()
        .filter(WordDeclaration.class::isInstance)
        .forEach(word -> addRuns(Kind.BLOCK, Stream.of(Ranges.of(word)), folds));
    return folds.stream()
        .filter(fold -> fold.firstLine < fold.lastLine)
        .sorted(Comparator.comparingInt(Fold::firstLine))
        .toList();
  }

  /** Ranges on neighbouring lines fold as one. */
  private static void addRuns(Kind kind, Stream<SourceRange> ranges, List<Fold> folds) {
    Deque<Fold> runs = new ArrayDeque<>();
    ranges.forEach(
        range -> {
          boolean continues = !runs.isEmpty() && runs.getLast().lastLine + 1 >= range.line();
          runs.add(
              new Fold(
                  kind,
                  continues ? runs.removeLast().firstLine : range.line(),
                  range.source().line(range.end())));
        });
    folds.addAll(runs);
  }
}
