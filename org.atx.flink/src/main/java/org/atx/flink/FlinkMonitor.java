package org.atx.flink;

import java.time.Duration;
import java.time.Instant;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.atx.core.tooling.Partitioning;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.atx.io.events.InputOptions;

/**
 * A keyed transducer as an operator of Flink.
 *
 * <pre>{@code
 * FlinkMonitor monitor = FlinkMonitor.of(Spec.load(Path.of("window.atx")), "Window");
 * SingleOutputStreamOperator<StreamEvent> blocks = monitor.on(events);
 * DataStream<MonitorReport> concerns = blocks.getSideOutput(FlinkMonitor.CONCERNS);
 * }</pre>
 */
public final class FlinkMonitor {
  /** The side output with concerns and stuck runs. */
  public static final OutputTag<MonitorReport> CONCERNS =
      new OutputTag<>("concerns", Types.POJO(MonitorReport.class));

  /**
   * The side output with a line for each record that could not be read, or does not fit the spec.
   */
  public static final OutputTag<String> BAD_RECORDS = new OutputTag<>("bad records", Types.STRING);

  /** Beyond these, milliseconds would not fit into a long. */
  private static final long MOST_SECONDS = Long.MAX_VALUE / 1_000 - 1;

  final ShippedSpec spec;

  private FlinkMonitor(ShippedSpec spec) {
    this.spec = spec;
  }

  /**
   * The monitor for a transducer from events to events or text.
   *
   * @throws org.atx.dsl.SpecException if the spec has errors, or no such transducer
   * @throws IllegalArgumentException with the reason, if its input cannot be partitioned
   */
  public static FlinkMonitor of(Spec spec, String name) {
    Transducer<Word> transducer = spec.wordTransducer(name);
    new Partitioning(transducer);
    return new FlinkMonitor(new ShippedSpec(spec, transducer));
  }

  /** Reads each message of a source as {@code atx run} reads a JSON object or a plain line. */
  public DeserializationSchema<StreamEvent> messages() {
    return new MessageSchema(spec, new InputOptions());
  }

  /** Watermarks from the times of the events, for those that come at most so late. */
  public static WatermarkStrategy<StreamEvent> watermarks(Duration lateness) {
    return WatermarkStrategy.<StreamEvent>forBoundedOutOfOrderness(lateness)
        .withTimestampAssigner((event, given) -> millis(event.time()));
  }

  static long millis(Instant time) {
    return Math.abs(time.getEpochSecond()) <= MOST_SECONDS
        ? time.toEpochMilli()
        : time.getEpochSecond() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  /**
   * Runs the monitor, and gives its outputs. If the events have times, the stream needs {@linkplain
   * #watermarks watermarks}. A savepoint knows the operators by the transducer's name.
   */
  public SingleOutputStreamOperator<StreamEvent> on(DataStream<StreamEvent> events) {
    String name = "atx " + spec.name();
    SingleOutputStreamOperator<Tuple2<String, StreamEvent>> routed =
        events
            .transform(
                name + " keys",
                Types.<Tuple2<String, StreamEvent>>TUPLE(Types.STRING, EventSerializer.TYPE),
                new Router(spec))
            .uid(name + " keys");
    // Handing events round to more tasks would mix up those of one key that have the same time.
    routed.getTransformation().setParallelism(events.getParallelism(), false);
    return routed
        .keyBy(each -> each.f0, Types.STRING)
        .connect(routed.getSideOutput(Router.LAST_TIME).broadcast(MonitorFunction.LAST_TIME))
        .process(new MonitorFunction(spec), EventSerializer.TYPE)
        .name(name)
        .uid(name);
  }
}
