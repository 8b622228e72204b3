package org.atx.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Analyzes programs that are parsed already, with merge by join. All are safe, so all of each is
 * explored.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 12, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1500m", "-Xmx1500m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class AnalysisBenchmark {
  private static final int RULES = 20;
  private static final int FUNCTIONS = 100;

  private final Analyzer analyzer = new Analyzer(Merge.JOIN, Analyzer.STANDARD_LIMIT, false);
  private final FlowGraph small = program(FUNCTIONS);
  private final FlowGraph large = program(10 * FUNCTIONS);
  private final List<Transducer<Word>> rules = rules();
  private final List<Transducer<?>> united = Analyzer.united(rules);

  private static List<Transducer<Word>> rules() {
    Spec spec =
        Spec.parse(
            IntStream.range(0, RULES)
                .mapToObj(
                    """
        stuttering transducer Rule%1$d : c -> c {
          state free { on `lock%1$d()` -> held  on `unlock%1$d()` -> wrong }
          state held { on `unlock%1$d()` -> free  on `lock%1$d()` | end -> wrong }
          accepting state wrong concern Misuse%1$d {}
        }
        """
                        ::formatted)
                .collect(Collectors.joining()),
            Path.of("rules.atx"));
    return spec.transducerNames().stream().map(spec::wordTransducer).toList();
  }

  private static FlowGraph program(int functions) {
    StringBuilder text = new StringBuilder("static int clamp(int x) { return x < 0 ? 0 : x; }\n");
    for (int i = 0; i < functions; i++) {
      text.append(
          """
          static int f%1$d(int n) {
            int guarded = input(), sum = 0;
            if (guarded) lock%2$d();
            for (int i = 0; i < n; i++) {
              if (input() && i > 2) continue;
              sum += clamp(i);
            }
            if (guarded) unlock%2$d();
            return sum;
          }
          """
              .formatted(i, i % RULES));
    }
    text.append("int main(void) {\n");
    IntStream.range(0, functions).forEach(i -> text.append("if (input()) f" + i + "(input());\n"));
    return CProgram.parse(text + "}\n", "generated.c", "main").graph();
  }

  private Result safe(List<? extends Transducer<?>> transducers, FlowGraph graph) {
    Result result = analyzer.analyze(transducers, graph);
    if (result.outcome() != Result.Outcome.NONE) {
      throw new IllegalStateException("the program is safe, but the answer is " + result.outcome());
    }
    return result;
  }

  @Benchmark
  public Result one() {
    return safe(rules.subList(0, 1), small);
  }

  @Benchmark
  public Result oneOnTenfold() {
    return safe(rules.subList(0, 1), large);
  }

  @Benchmark
  public Result separately() {
    return safe(rules, small);
  }

  @Benchmark
  public Result union() {
    return safe(united, small);
  }
}
