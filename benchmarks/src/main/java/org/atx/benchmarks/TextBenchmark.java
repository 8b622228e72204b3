package org.atx.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * A million chars through one contender, whose output is first checked against the hand-written
 * one.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 6, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 7, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class TextBenchmark {
  /** Each job with each kind and size of input. */
  static final List<String> WORKLOADS =
      Stream.of(
              "Html/sparse",
              "Html/dense",
              "Html/nonLatin",
              "Json/sparse",
              "Json/dense",
              "Json/nonLatin",
              "Cyrillic/prose",
              "Redact/log")
          .flatMap(workload -> Stream.of(workload + "/large", workload + "/short"))
          .toList();

  /** A workload and a contender; {@link Benchmarks} lists them all. */
  @Param("Html/sparse/large/generated")
  public String run = "";

  private UnaryOperator<String> contender = UnaryOperator.identity();
  private String[] inputs = {};

  static Stream<String> runs(String workload) {
    return Contenders.of(workload.split("/", -1)[0]).keySet().stream()
        .map(contender -> workload + "/" + contender);
  }

  @Setup
  public void prepare() {
    String[] parts = run.split("/", -1);
    inputs = Texts.of(parts[0], parts[1], parts[2].equals("large"));
    contender = Objects.requireNonNull(Contenders.of(parts[0]).get(parts[3])).get();
    UnaryOperator<String> model =
        Objects.requireNonNull(Contenders.of(parts[0]).get(Contenders.BY_HAND)).get();
    if (!Stream.of(inputs).allMatch(input -> contender.apply(input).equals(model.apply(input)))) {
      throw new IllegalStateException(run + " gives another output");
    }
  }

  @Benchmark
  public void transform(Blackhole sink) {
    for (String input : inputs) {
      sink.consume(contender.apply(input));
    }
  }
}
