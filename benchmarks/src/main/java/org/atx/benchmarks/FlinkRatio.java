package org.atx.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.cep.CEP;
import org.apache.flink.cep.nfa.aftermatch.AfterMatchSkipStrategy;
import org.apache.flink.cep.pattern.Pattern;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.atx.dsl.Spec;
import org.atx.flink.FlinkMonitor;
import org.atx.flink.StreamEvent;

/**
 * Times examples/logs/window.atx on Flink against the same rule in Flink CEP, as whole jobs by
 * turns. Both have one task, state on the heap, and must raise the same alerts.
 */
public final class FlinkRatio {
  private static final int EVENTS = 2_000_000;
  private static final int HOSTS = 20_000;
  private static final int ROUNDS = 3;
  private static final long STEP_MILLISECONDS = 100;

  /**
   * The jobs run in this process, and leave the number and the sum of their alerts' hashes here.
   */
  private static final LongAdder ALERTS = new LongAdder();

  private static final LongAdder HASHES = new LongAdder();

  private FlinkRatio() {}

  public static void main(String[] arguments) throws Exception {
    FlinkMonitor monitor =
        FlinkMonitor.of(Spec.load(Path.of("examples/logs/window.atx")), "Window");
    long[] ours = new long[ROUNDS];
    long[] theirs = new long[ROUNDS];
    List<Long> alerts = List.of();
    for (int round = -1; round < ROUNDS; round++) {
      ours[Math.max(0, round)] = time(numbers -> onAtx(numbers, monitor));
      alerts = List.of(ALERTS.sumThenReset(), HASHES.sumThenReset());
      theirs[Math.max(0, round)] = time(FlinkRatio::onCep);
      if (!alerts.equals(List.of(ALERTS.sumThenReset(), HASHES.sumThenReset()))) {
        throw new IllegalStateException("the alerts differ");
      }
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    System.out.printf(
        Locale.ROOT,
        "the window on Flink / Flink CEP: %.2f times as fast; %d ms, %d ms; %d alerts%n",
        (double) theirs[ROUNDS / 2] / ours[ROUNDS / 2],
        ours[ROUNDS / 2],
        theirs[ROUNDS / 2],
        alerts.get(0));
  }

  private static long time(Function<DataStream<Long>, DataStream<Boolean>> rule) throws Exception {
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(1);
    rule.apply(environment.fromSequence(0, EVENTS - 1)).sinkTo(new DiscardingSink<>());
    return environment.execute().getNetRuntime();
  }

  private static String host(long number) {
    int host = new SplittableRandom(number).nextInt(HOSTS);
    return "10.0." + host / 256 + "." + host % 256;
  }

  private static long millis(long number) {
    return 1_772_000_000_000L + number * STEP_MILLISECONDS;
  }

  private static boolean alert(Object host, long since) {
    ALERTS.increment();
    HASHES.add(host.hashCode() * since);
    return true;
  }

  private static DataStream<Boolean> onAtx(DataStream<Long> numbers, FlinkMonitor monitor) {
    return monitor
        .on(
            numbers
                .map(i -> StreamEvent.of("failed", host(i), Instant.ofEpochMilli(millis(i))))
                .assignTimestampsAndWatermarks(FlinkMonitor.watermarks(Duration.ZERO)))
        .map(
            block ->
                alert(block.values().get(0), ((Instant) block.values().get(1)).toEpochMilli()));
  }

  /** CEP's window leaves its end out, and atx's deadline takes it in. */
  private static DataStream<Boolean> onCep(DataStream<Long> numbers) {
    DataStream<Tuple2<String, Long>> failures =
        numbers
            .map(
                i -> Tuple2.of(host(i), millis(i)),
                Types.<Tuple2<String, Long>>TUPLE(Types.STRING, Types.LONG))
            .assignTimestampsAndWatermarks(
                WatermarkStrategy.<Tuple2<String, Long>>forMonotonousTimestamps()
                    .withTimestampAssigner((failure, given) -> failure.f1));
    Pattern<Tuple2<String, Long>, ?> three =
        Pattern.<Tuple2<String, Long>>begin("failures", AfterMatchSkipStrategy.skipPastLastEvent())
            .times(3)
            .consecutive()
            .within(Duration.ofMinutes(5).plusMillis(1));
    return CEP.pattern(failures.keyBy(failure -> failure.f0, Types.STRING), three)
        .select(
            match -> {
              Tuple2<String, Long> first = Objects.requireNonNull(match.get("failures")).get(0);
              return alert(first.f0, first.f1);
            },
            Types.BOOLEAN);
  }
}
