package org.atx.flink;

import java.nio.charset.StandardCharsets;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.Collector;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.Wording;
import org.atx.io.events.InputOptions;
import org.atx.io.events.MessageReader;
import org.jspecify.annotations.Nullable;

/** Reads the messages of a source. A bad one becomes a text with the cause and the message. */
final class MessageSchema implements DeserializationSchema<StreamEvent> {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 1_000;

  private final ShippedSpec spec;
  private final InputOptions options;
  private transient @Nullable MessageReader reader;

  MessageSchema(ShippedSpec spec, InputOptions options) {
    this.spec = spec;
    this.options = options;
  }

  /** A message without a value, as Kafka has them for deleted keys, holds no record. */
  @Override
  public void deserialize(byte @Nullable [] message, Collector<StreamEvent> out) {
    if (reader == null) {
      reader =
          new MessageReader(
              spec.loaded().transducer().alphabet(), spec.loaded().sources(), options::forReading);
    }
    if (message != null) {
      reader.read(
          message,
          letter -> out.collect(ShippedSpec.event(letter)),
          cause -> out.collect(StreamEvent.text(cause + ": " + quote(message))));
    }
  }

  private static String quote(byte[] message) {
    return Syntax.quote(
        Wording.shortened(new String(message, StandardCharsets.UTF_8), LONGEST_QUOTE));
  }

  @Override
  public StreamEvent deserialize(byte[] message) {
    throw new UnsupportedOperationException(
        "a message may hold any number of events, so it takes a collector");
  }

  @Override
  public boolean isEndOfStream(StreamEvent event) {
    return false;
  }

  @Override
  public TypeInformation<StreamEvent> getProducedType() {
    return EventSerializer.TYPE;
  }
}
