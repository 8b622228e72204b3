package org.atx.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.api.common.eventtime.BoundedOutOfOrdernessWatermarks;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.Run;
import org.atx.core.run.Runner;
import org.atx.core.tooling.PlainEvents;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlinkMonitorTest {
  private static final int LATENESS_SECONDS = 5;

  /** Each kind of engine. Every output has its partition as its first value. */
  private static final Spec SPEC =
      Spec.parse(
          """
          event a(k: int, n: int, at: time)
          event b(k: int, n: int, at: time)
          event tick(at: time)
          event out(k: int, n: int)

          stuttering transducer Timed : events -> events per $k {
            state idle { on a($k, _, $t) -> waiting($t) }
            state waiting($since) {
              on b($k, $n, _) emit out($k, $n) -> idle
              on after($since, 20s) emit out($k, -1) concern Late -> overdue($since)
            }
            state overdue($since) {
              on after($since, 45500ms) emit out($k, -2) -> idle
              on end emit out($k, -3)
            }
          }
          stuttering transducer Strict : events -> events per $k {
            state closed { on a($k, _, _) -> opened }
            state opened { on b($k, _, _) -> closed on a($k, 0, _) emit none on end -> left }
            accepting state left concern Leak {}
          }

          stuttering transducer Parts : events -> events per $k, $n {
            state new { on a($k, $n, _) -> made }
            state made { on b($k, _, _) emit out($k, $n) -> new }
          }
          """,
          Path.of("kinds.atx"));

  /** Lookahead can be partitioned only if each event has a key. */
  private static final Spec AHEAD =
      Spec.parse(
          """
          event a(k: int, n: int, at: time)
          event b(k: int, n: int, at: time)

          stuttering transducer Ahead : events -> events per $k {
            state s { take a($k, $n, _) a($k, _, _) b($k, _, $t) emit b($k, $n, $t) }
          }
          """,
          Path.of("ahead.atx"));

  /** Times are out of order within the lateness, often equal, and finer than a millisecond. */
  private static List<StreamEvent> events(Random random) {
    List<StreamEvent> events = new ArrayList<>();
    for (int i = 0; i < 3_000; i++) {
      Instant at =
          Instant.ofEpochSecond(
              i / 2 - random.nextInt(LATENESS_SECONDS), 400_000L * random.nextInt(3));
      String name = List.of("a", "a", "b", "tick").get(random.nextInt(4));
      events.add(
          name.equals("tick")
              ? StreamEvent.of(name, at)
              : StreamEvent.of(
                  name, (long) i / 100 + random.nextInt(12), (long) random.nextInt(3), at));
    }
    return events;
  }

  /** Lines that start with what they are about. */
  private static List<String> expected(Spec spec, String name, List<StreamEvent> events) {
    Transducer<Word> transducer = spec.wordTransducer(name);
    List<String> lines = new ArrayList<>();
    Run<Word> run =
        Runner.of(transducer)
            .streamingTo(
                output ->
                    ((RegularOutput) transducer.outputs())
                        .singleWord(output)
                        .orElseThrow()
                        .forEach(letter -> lines.add(line(name, ShippedSpec.event(letter)))))
            .onConcern(
                found -> lines.add(name + " " + Wording.key(found.key()) + ": " + found.concern()))
            .onStuck(stuck -> lines.add(name + " " + Wording.key(stuck.key()) + ": "))
            .start();
    PlainEvents letters = new PlainEvents(transducer.alphabet());
    events.stream()
        .sorted(Comparator.comparing(StreamEvent::time))
        .forEach(event -> run.feed(letters.letter(event.name(), event.values())));
    run.finish();
    return lines;
  }

  private static String line(String transducer, StreamEvent output) {
    return transducer + " " + output.values().get(0) + ": " + output;
  }

  private static Map<String, List<String>> bySubject(List<String> lines) {
    return lines.stream()
        .collect(
            Collectors.groupingBy(
                line -> line.substring(0, line.indexOf(':')), TreeMap::new, Collectors.toList()));
  }

  /** A watermark after each event makes as many turns as there can be. */
  private static WatermarkStrategy<StreamEvent> eagerWatermarks() {
    return WatermarkStrategy.<StreamEvent>forGenerator(
            context ->
                new BoundedOutOfOrdernessWatermarks<>(Duration.ofSeconds(LATENESS_SECONDS)) {
                  @Override
                  public void onEvent(StreamEvent event, long time, WatermarkOutput output) {
                    super.onEvent(event, time, output);
                    onPeriodicEmit(output);
                  }
                })
        .withTimestampAssigner((event, given) -> FlinkMonitor.millis(event.time()));
  }

  @Test
  void eachKeyGetsWhatOneRunOnTheSortedInputGivesIt() throws Exception {
    compare(SPEC, events(new Random(1)));
  }

  @Test
  void lookaheadGoesOnAcrossWatermarks() throws Exception {
    compare(
        AHEAD, events(new Random(2)).stream().filter(each -> !each.name().equals("tick")).toList());
  }

  private static void compare(Spec spec, List<StreamEvent> events) throws Exception {

    List<StreamEvent> input = new ArrayList<>(events);
    input.addAll(
        100,
        List.of(StreamEvent.text("unreadable"), StreamEvent.of("c"), StreamEvent.of("a", "x")));
    StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(3);
    DataStream<StreamEvent> stream =
        environment
            .fromData(input)
            .setParallelism(1)
            .assignTimestampsAndWatermarks(eagerWatermarks());
    List<String> expected = new ArrayList<>();
    List<DataStream<String>> results = new ArrayList<>();
    for (String name : spec.transducerNames()) {
      List<String> own = expected(spec, name, events);
      assertThat(own).as(name).hasSizeGreaterThan(10);
      expected.addAll(own);
      SingleOutputStreamOperator<StreamEvent> outputs = FlinkMonitor.of(spec, name).on(stream);
      results.add(outputs.map(output -> line(name, output), Types.STRING));
      results.add(
          outputs
              .getSideOutput(FlinkMonitor.CONCERNS)
              .map(found -> name + " " + found.key() + ": " + found.concern(), Types.STRING));
      results.add(
          outputs
              .getSideOutput(FlinkMonitor.BAD_RECORDS)
              .map(bad -> "bad " + name + ": " + bad, Types.STRING));
    }
    Map<String, List<String>> actual =
        bySubject(
            results.stream()
                .reduce((one, other) -> one.union(other))
                .orElseThrow()
                .executeAndCollect(100_000));
    for (String name : spec.transducerNames()) {
      assertThat(actual.remove("bad " + name))
          .hasSize(3)
          .anyMatch(line -> line.endsWith(": unreadable"))
          .anyMatch(line -> line.endsWith("the spec declares no event \"c\""));
    }
    assertThat(actual).isEqualTo(bySubject(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { state s { on a } }                                           | it has no 'per'
          per $k { state s { on a($k, _) -> t } state t { on c -> s } }  | c may carry no key, and then goes to every run
                    per $k { state s { take a($k, _) b($k, _) } }                  | c may carry no key, and then goes to the lookahead of every run
          per $k { state s { on a($k, _) on a(_, $k) -> t } state t {} } | a carries $k in several fields
          per $k, $n { state s { on a($k, _) -> t } state t { on b(_, $n) -> u } state u { on a($k, $n) -> s } } | no part of its key is in every event; b lacks $k
          """)
  void whatCannotBePartitionedIsRefusedWithTheReason(String body, String reason) {
    Spec spec =
        Spec.parse(
            "event a(k: int, n: int) event b(k: int, n: int) event c stuttering transducer T : events -> events "
                + body,
            Path.of("refused.atx"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FlinkMonitor.of(spec, "T"))
        .withMessage("T cannot be partitioned: " + reason);
  }
}
