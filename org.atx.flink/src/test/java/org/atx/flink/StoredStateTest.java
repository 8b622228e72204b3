package org.atx.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;

/** What users have in their savepoints. */
class StoredStateTest {
  /** A key of examples/logs/window.atx after one failure at second 7, with one event waiting. */
  private static final String VERSION_1 =
      """
      AAAAAAAAIygAAACpYXR4AkwAAAAIUwAAABEAVwBpAG4AZABvAHcAIABwAGUAcgAgAHMAdAByAGkAbgBnSQAAAAAA
      AAABSQAAAAAAAAABRkwAAAABTAAAAAZTAAAAAQBoSQAAAAAAAAAAUwAAAAoAbwBuAGMAZQAoAHQAaQBtAGUAKUwA
      AAAATAAAAAFNAAAAAAAAAAcAAAAATAAAAABMAAAAAEZNAAAAAAAAAAcAAAAAKdou3AAAAAEEYWxsAAVTBOkBvbAD
      gLwDSf//////////RAUwLjUwVE0AAAAAAAAACQAAAAE=
      """;

  @Test
  void version1OpensAndIsWrittenTheSame() throws IOException {
    Transducer<Word> window =
        Spec.load(Path.of("../examples/logs/window.atx")).wordTransducer("Window");
    byte[] stored = Base64.getMimeDecoder().decode(VERSION_1);
    Partition partition = new PartitionSerializer().deserialize(new DataInputDeserializer(stored));
    assertThat(partition.timer()).isEqualTo(9_000);
    assertThat(partition.arrivals())
        .extracting(Partition.Waiting::event)
        .containsExactly(
            StreamEvent.of(
                "all", "é😀", -1L, new BigDecimal("0.50"), true, Instant.ofEpochSecond(9, 1)));
    assertThat(
            partition
                .runs()
                .orElseThrow()
                .checkpoint(window)
                .runs()
                .get(0)
                .branches()
                .get(0)
                .active()
                .label())
        .isEqualTo("once(\"1970-01-01T00:00:07Z\")");

    DataOutputSerializer again = new DataOutputSerializer(stored.length);
    new PartitionSerializer().serialize(partition, again);
    assertThat(again.getCopyOfBuffer()).isEqualTo(stored);
  }

  @Test
  void aRunInAStateThatIsGoneEndsTheJobForGood() throws IOException {
    Path file = Path.of("../examples/logs/window.atx");
    Transducer<Word> edited =
        Spec.parse(Files.readString(file).replace("once", "first"), file).wordTransducer("Window");
    Partition.Runs runs =
        new PartitionSerializer()
            .deserialize(new DataInputDeserializer(Base64.getMimeDecoder().decode(VERSION_1)))
            .runs()
            .orElseThrow();
    assertThatThrownBy(() -> runs.checkpoint(edited))
        .isInstanceOf(SuppressRestartsException.class)
        .cause()
        .hasMessageContaining("once");
  }

  @Test
  void aLaterVersionIsRefused() {
    assertThatIOException()
        .isThrownBy(
            () ->
                new PartitionSerializer.Format()
                    .readSnapshot(2, new DataInputDeserializer(), getClass().getClassLoader()))
        .withMessageContaining("version 2");
  }
}
