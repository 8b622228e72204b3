package org.atx.flink;

import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInfoFactory;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.atx.core.Internal;

/**
 * Writes events without knowing a spec: a name, and each value behind a tag for its type.
 *
 * @hidden
 */
@Internal
public final class EventSerializer extends ImmutableSerializer<StreamEvent> {
  static final EventSerializer ONLY = new EventSerializer();
  static final TypeInformation<StreamEvent> TYPE = new OwnType<>(StreamEvent.class, ONLY);

  private static final long serialVersionUID = 1L;

  /** Tells Flink of this serializer wherever it meets the class. */
  public static final class Factory extends TypeInfoFactory<StreamEvent> {
    @Override
    public TypeInformation<StreamEvent> createTypeInfo(
        Type type, Map<String, TypeInformation<?>> parameters) {
      return TYPE;
    }
  }

  /** Savepoints name this class, so it keeps its name. */
  public static final class Version1 extends SimpleTypeSerializerSnapshot<StreamEvent> {
    public Version1() {
      super(() -> ONLY);
    }
  }

  private EventSerializer() {}

  @Override
  public void serialize(StreamEvent event, DataOutputView out) throws IOException {
    StringValue.writeString(event.name(), out);
    out.writeShort(event.values().size());
    for (Object value : event.values()) {
      if (value instanceof Long number) {
        out.writeByte('I');
        out.writeLong(number);
      } else if (value instanceof Instant time) {
        out.writeByte('M');
        out.writeLong(time.getEpochSecond());
        out.writeInt(time.getNano());
      } else if (value instanceof Boolean truth) {
        out.writeByte(truth ? 'T' : 'F');
      } else {
        out.writeByte(value instanceof String ? 'S' : 'D');
        StringValue.writeString(value.toString(), out);
      }
    }
  }

  @Override
  public StreamEvent deserialize(DataInputView in) throws IOException {
    String name = StringValue.readString(in);
    Object[] values = new Object[in.readUnsignedShort()];
    for (int i = 0; i < values.length; i++) {
      int tag = in.readByte();
      values[i] =
          switch (tag) {
            case 'I' -> in.readLong();
            case 'M' -> Instant.ofEpochSecond(in.readLong(), in.readInt());
            case 'T', 'F' -> tag == 'T';
            case 'S' -> StringValue.readString(in);
            case 'D' -> new BigDecimal(StringValue.readString(in));
            default -> throw new IOException("an event " + name + " is damaged");
          };
    }
    return StreamEvent.of(name, values);
  }

  @Override
  public TypeSerializerSnapshot<StreamEvent> snapshotConfiguration() {
    return new Version1();
  }
}
