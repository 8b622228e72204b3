package org.atx.flink;

import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.atx.core.run.Checkpoint;
import org.atx.core.run.Run;
import org.atx.core.run.Turns;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;
import org.atx.flink.Partition.Waiting;
import org.jspecify.annotations.Nullable;

/**
 * Runs the monitors of each partition. Events wait until the watermark has passed them, and then go
 * to their runs in the order of their times. A partition has one timer: for its first waiting event
 * or its first deadline, or else for the end of the input.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open first.
final class MonitorFunction
    extends KeyedBroadcastProcessFunction<
        String, Tuple2<String, StreamEvent>, Instant, StreamEvent> {
  /** Has one entry, once an input has ended: the latest time of any event. */
  static final MapStateDescriptor<Boolean, Instant> LAST_TIME =
      new MapStateDescriptor<>("last time", Types.BOOLEAN, Types.INSTANT);

  private static final long serialVersionUID = 1L;
  private static final long END = Long.MAX_VALUE;

  private final ShippedSpec spec;
  private transient ValueState<Partition> state;
  private transient Emitter emitter;
  private transient Turns<Word> turns;
  private transient Counter late;

  MonitorFunction(ShippedSpec spec) {
    this.spec = spec;
  }

  @Override
  public void open(OpenContext context) {
    state =
        getRuntimeContext()
            .getState(new ValueStateDescriptor<>("partition", new PartitionSerializer()));
    emitter = new Emitter(spec.loaded().transducer());
    turns = new Turns<>(emitter.runner());
    late = getRuntimeContext().getMetricGroup().counter("lateEvents");
  }

  @Override
  public void processBroadcastElement(Instant time, Context context, Collector<StreamEvent> out)
      throws Exception {
    BroadcastState<Boolean, Instant> last = context.getBroadcastState(LAST_TIME);
    if (!last.contains(true) || time.isAfter(last.get(true))) {
      last.put(true, time);
    }
  }

  @Override
  public void processElement(
      Tuple2<String, StreamEvent> routed, ReadOnlyContext context, Collector<StreamEvent> out)
      throws IOException {
    if (routed.f1.isText()) {
      context.output(FlinkMonitor.BAD_RECORDS, routed.f1.toString());
      return;
    }
    Partition old = state.value();
    Waiting added = Waiting.of(routed.f1, old == null ? null : old.waiting());
    Optional<Partition.Runs> runs = old == null ? Optional.empty() : old.runs();
    long due = FlinkMonitor.millis(added.time());
    Partition next = new Partition(runs, added, old == null ? due : Math.min(due, old.timer()));
    if (due > context.currentWatermark()) {
      store(old, next, context.timerService());
      return;
    }
    // No watermark has to come for an event that is late, or that has no time.
    late.inc(routed.f1.time().equals(Instant.MIN) ? 0 : 1);
    emitter.writeTo(out, context::output);
    store(old, advance(next, context.currentWatermark(), Instant.MIN), context.timerService());
  }

  @Override
  public void onTimer(long timer, OnTimerContext context, Collector<StreamEvent> out)
      throws Exception {
    Partition old = Objects.requireNonNull(state.value());
    long watermark = context.currentWatermark();
    Instant last = watermark == END ? context.getBroadcastState(LAST_TIME).get(true) : null;
    emitter.writeTo(out, context::output);
    store(null, advance(old, watermark, last == null ? Instant.MIN : last), context.timerService());
  }

  /** The partition after all that a watermark settles; null if nothing is left of it. */
  private @Nullable Partition advance(Partition partition, long watermark, Instant lastTime) {
    Run<Word> run =
        turns.begin(partition.runs().map(runs -> runs.checkpoint(spec.loaded().transducer())));
    List<Waiting> events = partition.arrivals();
    events.sort(Comparator.comparing(Waiting::time));
    Waiting left = null;
    long timer = END;
    for (Waiting each : events) {
      long due = FlinkMonitor.millis(each.time());
      if (due <= watermark) {
        feed(run, each.event());
      } else {
        left = Waiting.of(each.event(), left);
        timer = Math.min(timer, due);
      }
    }
    if (watermark == END) {
      run.advanceTo(lastTime);
      run.finish();
      return null;
    } else if (watermark > Long.MIN_VALUE) {
      // The watermark says that some event has a later time.
      run.advanceTo(Instant.ofEpochMilli(watermark + 1));
    }
    timer = Math.min(timer, turns.deadline().map(FlinkMonitor::millis).orElse(END));
    Checkpoint<Word> checkpoint = run.checkpoint();
    Optional<Partition.Runs> runs =
        checkpoint.runs().isEmpty()
            ? Optional.empty()
            : Optional.of(new Partition.Live(spec.loaded().transducer(), checkpoint));
    return runs.isEmpty() && left == null ? null : new Partition(runs, left, timer);
  }

  /** An event that has waited in a savepoint may not fit the spec as it is now. */
  private void feed(Run<Word> run, StreamEvent event) {
    Letter letter;
    try {
      letter = spec.loaded().letter(event);
    } catch (IllegalArgumentException misfit) {
      emitter.refuse(event + ": " + misfit.getMessage());
      return;
    }
    run.feed(letter);
  }

  /** {@code timed} is the partition whose timer is set, if one is. */
  private void store(@Nullable Partition timed, @Nullable Partition next, TimerService timers)
      throws IOException {
    if (timed == null || next == null || timed.timer() != next.timer()) {
      if (timed != null) {
        timers.deleteEventTimeTimer(timed.timer());
      }
      if (next != null) {
        timers.registerEventTimeTimer(next.timer());
      }
    }
    if (next == null) {
      state.clear();
    } else {
      state.update(next);
    }
  }
}
