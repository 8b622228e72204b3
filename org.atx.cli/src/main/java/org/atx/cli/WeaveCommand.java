package org.atx.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.analysis.transducer.View;
import org.atx.analysis.weave.Style;
import org.atx.analysis.weave.Weaver;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "weave",
    description = "Writes a C program with what transducers emit woven into it.",
    sortOptions = false)
final class WeaveCommand implements Callable<Integer> {
  @ParentCommand private Main atx;
  @Mixin private ProgramArguments arguments;

  @Option(
      names = "--verifier",
      description =
          "Weaves for a verifier, with SV-COMP's __VERIFIER_ functions, and not as a monitor.")
  private boolean verifier;

  @Mixin private Destination destination;

  @Override
  public Integer call() throws IOException {
    destination.spare(arguments.files());
    @SuppressWarnings("unchecked") // The words of the domain c are Words.
    List<Transducer<Word>> transducers =
        (List<Transducer<Word>>)
            (List<?>)
                arguments.transducers(
                    each -> View.isOfC(each.alphabet()) && each.outputs().name().equals("c"),
                    "reads and emits c");
    destination.write(
        Weaver.weave(transducers, arguments.program(), verifier ? Style.VERIFIER : Style.MONITOR),
        atx.out);
    return Status.FINE.code;
  }
}
