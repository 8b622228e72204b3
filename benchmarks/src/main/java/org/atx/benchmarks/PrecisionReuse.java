package org.atx.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Preprocessor;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.transducer.PrecisionSpec;
import org.atx.core.domain.Artifacts;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;

/**
 * The report's experiment on precision reuse. It proves each program of {@code examples/c/reuse},
 * writes the predicates as a transducer, and counts the refinements that the same program and an
 * edited one then need.
 */
public final class PrecisionReuse {
  private static final Path FOLDER = Path.of("examples/c/reuse");
  private static final String EDITED = "-edited.c";

  private final Transducer<?> rule;

  private PrecisionReuse() throws IOException {
    rule = Spec.load(Path.of("examples/c/reach.atx")).transducer();
  }

  /** Prints a table, and fails unless reuse saves what the manual says. */
  public static void main(String[] arguments) throws IOException {
    PrecisionReuse experiment = new PrecisionReuse();
    int[] sums = new int[6];
    System.out.println(
        "| Program | From nothing | Exact | Edited: from nothing | Exact | Merged | Widened |");
    System.out.println("|---|---|---|---|---|---|---|");
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (String file :
          files
              .map(own -> FOLDER.relativize(own).toString())
              .filter(own -> own.endsWith(EDITED))
              .sorted()
              .toList()) {
        String name = file.replace(EDITED, "");
        List<Integer> counts = experiment.refinements(name);
        StringBuilder row = new StringBuilder("| `" + name + "` |");
        for (int i = 0; i < sums.length; i++) {
          sums[i] += counts.get(i);
          row.append(' ').append(counts.get(i)).append(" |");
        }
        System.out.println(row);
      }
    }
    System.out.println(
        Arrays.stream(sums)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(" | ", "| all | ", " |")));
    if (sums[1] > 0 || sums[2] == 0 || 2 * sums[5] > sums[2]) {
      throw new IllegalStateException("reuse saves too few refinements");
    }
  }

  private List<Integer> refinements(String name) {
    FlowGraph old = graph(name + ".c");
    FlowGraph edited = graph(name + EDITED);
    Result first = prove(old, List.of());
    String exact = PrecisionSpec.write(first.predicates(), old);
    String states =
        Spec.parse(exact, FOLDER.resolve("exact.atx")).transducer().states().stream()
            .map(State::name)
            .filter(state -> !Transducer.isPredeclared(state))
            .collect(Collectors.joining(", "));
    Spec forms =
        Spec.parse(
            exact
                + "transducer Merged = merge(Exact, {"
                + states
                + "})\ntransducer Widened = widenInputs(Merged, top)\n",
            FOLDER.resolve("forms.atx"));
    List<Integer> counts = new ArrayList<>();
    counts.add(first.refinements());
    counts.add(prove(old, precision(forms, "Exact")).refinements());
    counts.add(prove(edited, List.of()).refinements());
    for (String form : List.of("Exact", "Merged", "Widened")) {
      counts.add(prove(edited, precision(forms, form)).refinements());
    }
    return counts;
  }

  @SuppressWarnings("unchecked") // It emits a set.
  private static List<Transducer<Artifacts>> precision(Spec spec, String name) {
    return List.of((Transducer<Artifacts>) spec.transducer(name));
  }

  private static FlowGraph graph(String file) {
    return CProgram.read(
            List.of(new CProgram.Input(FOLDER.resolve(file), Preprocessor.system())),
            Optional.of("main"))
        .graph();
  }

  private Result prove(FlowGraph graph, List<Transducer<Artifacts>> precision) {
    Result result = Analyzer.standard().startingWith(precision).analyze(List.of(rule), graph);
    if (result.outcome() != Result.Outcome.NONE) {
      throw new IllegalStateException(graph.start().position().file() + " is not proved");
    }
    return result;
  }
}
