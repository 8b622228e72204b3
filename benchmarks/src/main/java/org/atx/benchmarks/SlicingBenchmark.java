package org.atx.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.atx.core.run.Run;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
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
 * Iterators over collections, whose events carry parts of the key. Each collection has ten
 * iterators, all of which stay alive. Each is used three times, and a change outdates it before the
 * last.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class SlicingBenchmark {
  private static final int ITERATORS_EACH = 10;

  private final Transducer<Word> transducer = BenchmarkSpecs.load("iterators", "IteratorMonitor");

  @Benchmark
  public int collections() {
    return watch(1_000);
  }

  @Benchmark
  public int collectionsTenfold() {
    return watch(10_000);
  }

  private int watch(int collections) {
    int[] faults = {0};
    Run<Word> run = Runner.of(transducer).onConcern(concern -> faults[0]++).start();
    List<EventType> types = transducer.alphabet().types();
    int iterators = collections * ITERATORS_EACH;
    for (int i = 0; i < iterators; i++) {
      run.feed(types.get(0).with(Value.of(i % collections), Value.of(i)));
    }
    for (int round = 0; round < 3; round++) {
      for (int i = 0; round == 2 && i < collections; i++) {
        run.feed(types.get(1).with(Value.of(i)));
      }
      for (int i = 0; i < iterators; i++) {
        run.feed(types.get(2).with(Value.of(i)));
      }
    }
    run.finish();
    if (faults[0] != iterators) {
      throw new IllegalStateException(faults[0] + " faults of " + iterators);
    }
    return faults[0];
  }
}
