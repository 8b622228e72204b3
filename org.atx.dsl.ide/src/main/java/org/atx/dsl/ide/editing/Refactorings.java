package org.atx.dsl.ide.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.core.tooling.WordForms;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transform.Operations;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.print.SpecPrinter;
import org.atx.dsl.syntax.Lexemes;
import org.atx.dsl.syntax.Ranges;

/** The changes that are offered on the heading of a transducer or state, with no diagnostic. */
public final class Refactorings {
  private Refactorings() {}

  /** Rewriting a transducer is offered only where it is proved to change no behaviour. */
  public static List<Action> at(Document document, int offset) {
    if (!document.file().syntaxErrors().isEmpty()) {
      return List.of();
    }
    int line = document.source().line(offset);
    List<Action> actions = new ArrayList<>();
    document
        .elementAt(offset, ControlState.class)
        .filter(state -> Ranges.ofName(state).line() == line)
        .flatMap(state -> new Rewrites(document).addElse(state, Optional.empty()))
        .ifPresent(actions::add);
    for (TransducerDeclaration declaration : document.transducers()) {
      if (declaration.getDerivation() == null && Ranges.ofName(declaration).line() == line) {
        Unavailable.orEmpty(() -> document.transducer(declaration.getName()))
            .ifPresent(
                transducer -> {
                  actions.addAll(of(document, declaration, transducer));
                  Unavailable.orEmpty(() -> TestLines.covering(document, declaration, transducer))
                      .flatMap(action -> action)
                      .ifPresent(actions::add);
                });
      }
    }
    return actions;
  }

  private static List<Action> of(
      Document document, TransducerDeclaration declaration, Transducer<?> transducer) {
    if (transducer.extension().isPresent()
        || transducer.transitions().stream().anyMatch(WordForms::needsItsSpec)) {
      // The operations refuse the first kind, and the printer the second.
      return List.of();
    }
    List<Action> actions = new ArrayList<>();
    if (transducer.transitions().stream().anyMatch(Transition::isEpsilon)) {
      Unavailable.orEmpty(() -> Operations.eliminate(transducer, document.budget()))
          .flatMap(
              result ->
                  rewrite(
                      "Eliminate the epsilon moves of " + declaration.getName(),
                      document,
                      declaration,
                      result))
          .ifPresent(actions::add);
    }
    Unavailable.orEmpty(() -> Operations.reduce(transducer, document.budget()))
        .filter(result -> result.states().size() < transducer.states().size())
        .flatMap(
            result ->
                rewrite(
                    "Reduce %s to %s"
                        .formatted(
                            declaration.getName(), Wording.count(result.states().size(), "state")),
                    document,
                    declaration,
                    result))
        .ifPresent(actions::add);
    return actions;
  }

  /** Replaces all but the doc comment and the {@code @allow} lines. */
  private static Optional<Action> rewrite(
      String title, Document document, TransducerDeclaration declaration, Transducer<?> result) {
    String printed =
        SpecPrinter.print(result.named(declaration.getName()))
            .lines()
            .dropWhile(line -> !line.startsWith("transducer "))
            .collect(Collectors.joining(document.lineEnd()));
    SourceRange whole = Ranges.of(declaration);
    int start =
        Lexemes.of(document.file()).stream()
            .filter(
                each ->
                    each.start() >= whole.start()
                        && Set.of("stuttering", "transducer").contains(each.text()))
            .findFirst()
            .orElseThrow()
            .start();
    List<Edit> edits = List.of(new Edit(start, whole.end(), printed));
    return new Rewrites(document).preserve(declaration, edits)
        ? Optional.of(new Action(title, edits, Optional.empty()))
        : Optional.empty();
  }
}
