package org.atx.dsl.ide.editing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.core.domain.OutputDomain;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.testing.Coverage;
import org.atx.dsl.testing.CoveringInputs;
import org.atx.dsl.validation.Budgets;

/** Writes {@code test} lines that say what a transducer does now. */
final class TestLines {
  private TestLines() {}

  /** {@code subject} is how the line names the transducer. */
  static <W> String giving(
      Document document, String subject, Transducer<W> transducer, List<Letter> input) {
    OutputDomain<W> outputs = transducer.outputs().within(document.budget());
    return opening(subject, input)
        + "gives "
        + outputs.print(outputs.simplify(Runner.of(transducer).run(input).output()));
  }

  private static String opening(String subject, List<Letter> input) {
    return "test %s on %s ".formatted(subject, WordPrinter.print(Words.literal(input)));
  }

  /** Adds tests for the transitions of a declaration that no test fires, as far as any can. */
  static Optional<Action> covering(
      Document document, TransducerDeclaration declaration, Transducer<?> transducer) {
    Set<SourceRange> wanted =
        Coverage.of(document.file(), document.analysis()).unfired().stream()
            .filter(Ranges.of(declaration)::contains)
            .collect(Collectors.toSet());
    if (wanted.isEmpty()) {
      return Optional.empty();
    }
    CoveringInputs found =
        CoveringInputs.of(transducer, wanted, document.budget().times(Budgets.UNASKED_SHARE));
    String subject = Syntax.name(declaration.getName());
    String lines =
        found.inputs().stream()
            .map(input -> line(document, subject, transducer, input))
            .collect(Collectors.joining(document.lineEnd()));
    String title =
        "Add %s for %s%s of %s that no test fires"
            .formatted(
                Wording.count(found.inputs().size(), "test"),
                found.fired().size() == wanted.size() ? "the " : found.fired().size() + " of the ",
                Wording.count(wanted.size(), "transition"),
                declaration.getName());
    return found.inputs().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Action(
                title,
                List.of(new Rewrites(document).addClaim(declaration, lines)),
                Optional.empty()));
  }

  /** A concern says more about a monitor than its output, which is often empty. */
  private static String line(
      Document document, String subject, Transducer<?> transducer, List<Letter> input) {
    RunResult<?> result = Runner.of(transducer).run(input);
    return result.concerns().isEmpty()
        ? giving(document, subject, transducer, input)
        : opening(subject, input) + "reaches " + Syntax.name(result.concerns().get(0).concern());
  }
}
