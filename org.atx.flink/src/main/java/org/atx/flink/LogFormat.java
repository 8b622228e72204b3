package org.atx.flink;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.src.util.CheckpointedPosition;
import org.apache.flink.connector.file.src.util.IteratorResultIterator;
import org.atx.core.term.Letter;
import org.atx.io.LetterInput;
import org.atx.io.events.InputOptions;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads whole files with the readers of {@code atx run}. A bad record becomes a text. */
final class LogFormat implements BulkFormat<StreamEvent, FileSourceSplit> {
  private static final long serialVersionUID = 1L;
  private static final int BATCH = 1_000;

  private final ShippedSpec spec;
  private final InputOptions options;

  LogFormat(ShippedSpec spec, InputOptions options) {
    this.spec = spec;
    this.options = options;
  }

  @Override
  public Reader<StreamEvent> createReader(Configuration config, FileSourceSplit file)
      throws IOException {
    return new FileReader(file, 0);
  }

  /** The formats have no places to seek to, so this reads again what came before. */
  @Override
  public Reader<StreamEvent> restoreReader(Configuration config, FileSourceSplit file)
      throws IOException {
    return new FileReader(
        file, file.getReaderPosition().map(CheckpointedPosition::getRecordsAfterOffset).orElse(0L));
  }

  @Override
  public boolean isSplittable() {
    return false;
  }

  @Override
  public TypeInformation<StreamEvent> getProducedType() {
    return EventSerializer.TYPE;
  }

  private final class FileReader implements Reader<StreamEvent> {
    private final InputStream bytes;
    private final LetterInput input;
    private final long done;
    private List<StreamEvent> batch = new ArrayList<>();
    private long count;
    private boolean ended;

    FileReader(FileSourceSplit file, long done) throws IOException {
      this.done = done;
      String name = file.path().getName();
      bytes = file.path().getFileSystem().open(file.path());
      input =
          LetterInput.open(
              name,
              bytes,
              spec.loaded().transducer().alphabet(),
              spec.loaded().sources(),
              options
                  .forReading()
                  .skipBad(true)
                  .onBad((line, cause) -> add(StreamEvent.text(name + ":" + line + ": " + cause))),
              LoggerFactory.getLogger(LogFormat.class)::warn,
              () -> {});
      input
          .events()
          .ifPresent(
              events -> events.writtenAt(() -> Instant.ofEpochMilli(file.fileModificationTime())));
    }

    private void add(StreamEvent event) {
      if (++count > done) {
        batch.add(event);
      }
    }

    @Override
    public @Nullable RecordIterator<StreamEvent> readBatch() throws IOException {
      batch = new ArrayList<>();
      while (!ended && batch.size() < BATCH) {
        Letter letter = input.next();
        ended = letter == null;
        if (letter == null) {
          input.summarize();
        } else {
          add(ShippedSpec.event(letter));
        }
      }
      return batch.isEmpty()
          ? null
          : new IteratorResultIterator<>(
              batch.iterator(), CheckpointedPosition.NO_OFFSET, count - batch.size());
    }

    @Override
    public void close() throws IOException {
      input.close();
    }
  }
}
