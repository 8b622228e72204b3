package org.atx.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;

class MessageSchemaTest {
  private static final List<String> GOOD =
      List.of("Failed 3 from é", "{\"kind\": \"no\",\r\n \"host\": \"é\", \"tries\": 3}");

  private final DeserializationSchema<StreamEvent> schema =
      FlinkMonitor.of(
              Spec.parse(
                  """
                  event failed(host: string, tries: int) from `^Failed (?<tries>\\w+) from (?<host>\\S+)` from { "kind": "no" }
                  stuttering transducer T : events -> text per $host { state s { on failed($host, _) emit "!" } }
                  """,
                  Path.of("t.atx")),
              "T")
          .messages();

  private List<StreamEvent> read(byte[] message) throws IOException {
    List<StreamEvent> events = new ArrayList<>();
    schema.deserialize(message, new ListCollector<>(events));
    return events;
  }

  private List<StreamEvent> read(String message) throws IOException {
    return read(message.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void aBadMessageComesWithItsCauseAndItsText() throws IOException {
    assertThat(read("Accepted")).isEmpty();
    assertThat(read("Failed often from a"))
        .singleElement()
        .matches(StreamEvent::isText)
        .asString()
        .contains("field 'tries'", "\"Failed often from a\"");
    assertThat(read("{\"kind\":")).singleElement().asString().startsWith("this is not JSON");
    assertThat(read("{\"a\":" + "[".repeat(100_000)))
        .singleElement()
        .asString()
        .contains("too deeply nested");
    assertThat(read(new byte[9 << 20]))
        .singleElement()
        .asString()
        .startsWith("a message has at most 8 MiB");
  }

  @Test
  void anyMessageMayStartWithAByteOrderMark() throws IOException {
    for (String good : GOOD) {
      assertThat(read("\uFEFF" + good)).containsExactly(StreamEvent.of("failed", "é", 3L));
    }
  }

  @Test
  void noDamagedMessageHarmsTheNext() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      String good = GOOD.get(round % 2);
      byte[] damaged = good.getBytes(StandardCharsets.UTF_8);
      for (int edits = random.nextInt(4); edits >= 0; edits--) {
        damaged[random.nextInt(damaged.length)] =
            random.nextBoolean()
                ? (byte) random.nextInt()
                : (byte) "\0\r\n\"{[\\\033".charAt(random.nextInt(8));
      }
      read(Arrays.copyOf(damaged, random.nextInt(damaged.length + 20)));
      assertThat(read(good)).containsExactly(StreamEvent.of("failed", "é", 3L));
    }
  }
}
