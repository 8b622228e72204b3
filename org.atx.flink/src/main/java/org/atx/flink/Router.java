package org.atx.flink;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Gives each event the name of its partition, and at the end tells the latest time that it has
 * seen. Flink ends an input with an infinite watermark, but in atx the end does not move the clock,
 * so the monitors have to know where it stopped. Only an operator can send that ahead of the
 * watermark.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState first.
final class Router extends AbstractStreamOperator<Tuple2<String, StreamEvent>>
    implements OneInputStreamOperator<StreamEvent, Tuple2<String, StreamEvent>> {
  static final OutputTag<Instant> LAST_TIME = new OutputTag<>("last time", Types.INSTANT);

  private static final long serialVersionUID = 1L;

  private final ShippedSpec spec;
  private transient ListState<Instant> saved;
  private transient Instant latest;

  Router(ShippedSpec spec) {
    this.spec = spec;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    saved =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>("latest", Types.INSTANT));
    latest = Instant.MIN;
    saved.get().forEach(this::see);
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    saved.update(latest.equals(Instant.MIN) ? List.of() : List.of(latest));
  }

  private void see(Instant time) {
    latest = time.isAfter(latest) ? time : latest;
  }

  @Override
  public void processElement(StreamRecord<StreamEvent> record) {
    StreamEvent event = record.getValue();
    Optional<String> partition;
    try {
      // Bad records go through the monitors too, to come out beside the concerns.
      partition =
          event.isText()
              ? Optional.of(event.toString())
              : spec.loaded().partitioning().of(spec.loaded().letter(event));
    } catch (IllegalArgumentException misfit) {
      event = StreamEvent.text(event + ": " + misfit.getMessage());
      partition = Optional.of(event.toString());
    }
    see(event.time());
    if (partition.isPresent()) {
      output.collect(record.replace(Tuple2.of(partition.get(), event)));
    }
  }

  @Override
  public void processWatermark(Watermark watermark) throws Exception {
    if (watermark.equals(Watermark.MAX_WATERMARK) && !latest.equals(Instant.MIN)) {
      output.collect(LAST_TIME, new StreamRecord<>(latest));
    }
    super.processWatermark(watermark);
  }
}
