package org.atx.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.atx.cli.io.Json;
import org.atx.core.Budget;
import org.atx.core.decide.Relation;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.validation.Answer;
import org.atx.io.stream.UserException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "equiv",
    description = "Proves two transducers equivalent, or shows an input on which they differ.",
    sortOptions = false)
final class EquivCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON
  }

  @ParentCommand private Main atx;

  @Parameters(
      paramLabel = "SPEC",
      arity = "2",
      description = "file.atx#Name, or file.atx if it has one transducer.")
  private List<String> specs = List.of();

  @Option(names = "--refines", description = "Asks whether the second overapproximates the first.")
  private boolean refines;

  @Option(
      names = "--same-result",
      description =
          "Asks only about accepted inputs and their outputs, whenever those are emitted.")
  private boolean sameResult;

  @Mixin private Effort effort;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() throws IOException {
    if (refines && sameResult) {
      throw new UserException("give either --refines or --same-result, not both");
    }
    double factor = effort.factor();
    Relation relation =
        refines ? Relation.REFINES : sameResult ? Relation.SAME_RESULT : Relation.EQUIVALENT;
    Transducer<?> left = SpecArgument.transducer(specs.get(0));
    Transducer<?> right = SpecArgument.transducer(specs.get(1));
    String leftName = SpecArgument.expression(specs.get(0)).orElse(left.name());
    String rightName = SpecArgument.expression(specs.get(1)).orElse(right.name());
    List<String> names = leftName.equals(rightName) ? specs : List.of(leftName, rightName);

    try {
      left.alongside(right);
    } catch (IllegalArgumentException e) {
      throw new UserException(
          "cannot compare %s with %s: %s".formatted(names.get(0), names.get(1), e.getMessage()));
    }
    Answer answer =
        Answer.of(
            left, names.get(0), relation, right, names.get(1), Budget.standard().times(factor));
    String kind = answer.kind().name().toLowerCase(Locale.ROOT);
    String claim =
        Explanations.claim(names.get(0), relation, names.get(1), answer.kind() != Answer.Kind.NO);
    String message =
        (answer.kind() == Answer.Kind.UNKNOWN ? "cannot decide whether " : "")
            + claim
            + (answer.detail().isEmpty() ? "" : ": " + answer.detail());
    if (format == Format.JSON) {
      Json.writeLine(
          Json.object("answer", kind, "message", message, "witness", answer.witness()), atx.out);
    } else {
      atx.out.write(kind + ": " + message + "\n");
    }
    return switch (answer.kind()) {
      case YES -> Status.FINE.code;
      case NO -> Status.FINDING.code;
      case UNKNOWN -> Status.UNKNOWN.code;
    };
  }
}
